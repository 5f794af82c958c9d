/** Pads of every mode. */
import type { BlockCell } from '../../../core/netlist/circuit.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { pinWire, type Site, type SiteId, sitesOfKind } from '../chip/chipdb.ts';
import { FIRST_RESISTOR_BIT, SITE_TYPE_NAMES, STRONG_RESISTORS, siteName } from '../chip/primitives.ts';
import type { BitReader } from './bit-reader.ts';
import { binary, type Settings } from './block-settings.ts';
import type { CircuitBuilder } from './circuit-builder.ts';
import type { PadClaims } from './hard-blocks.ts';

export type Direction = 'input' | 'output' | 'inout';

export interface UsedPad {
  readonly pad: SiteId;
  readonly direction: Direction;
  /** False for one that only has settings, as an input that the design ignores. */
  readonly hasSignal: boolean;
}

const PIN_TYPE_BITS = 6;
/** The parts of `PIN_TYPE`, as shifts of two bits each. */
const [INPUT_MODE, ENABLE_MODE] = [0, 4];
const [NEVER, ALWAYS] = [0, 1];
const BOTH_CLOCKS = 0b11;

interface Controls {
  readonly isInputOn: boolean;
  readonly settings: Settings;
}

/** These bits need not be in the pad's own tile. A pad that no package bonds has none. */
function readControls(reader: BitReader, site: Site): Controls {
  const { die, padControls } = reader.chipdb;
  if (padControls[site.id] === undefined) return { isInputOn: true, settings: {} };
  const [tile, index] = padControls[site.id];
  const control = (name: string): boolean => reader.setting(die.tiles[tile], `IoCtrl.${name}`) === 1;
  const resistors = upTo(STRONG_RESISTORS.length + 1).map((bit) =>
    control(`cf_bit_${FIRST_RESISTOR_BIT[index] + bit}`),
  );
  const resistor = STRONG_RESISTORS[resistors.indexOf(true)];
  return {
    isInputOn: control(`IE_${index}`) !== (die.name === '1k'),
    settings: {
      PULLUP: binary(control(`REN_${index}`) ? '0' : '1'),
      ...(resistor && { PULLUP_RESISTOR: `"${resistor}"` }),
    },
  };
}

/** The pins that the mode uses. A tile's two pads share their clocks, and a whole edge shares the latch. */
function pinsInUse(pinType: number, outputs: BlockCell['outputs']): Set<string> {
  const [inputMode, outputMode, enableMode] = [0, 2, 4].map((shift) => (pinType >> shift) & 3);
  const isDirect = outputMode === 0b10;
  const inputClock = 'D_IN_1' in outputs || ('D_IN_0' in outputs && (inputMode & 1) === 0);
  const outputClock = enableMode !== NEVER && (!isDirect || enableMode === 0b11);
  const uses = {
    LATCH_INPUT_VALUE: inputMode >= 0b10,
    INPUT_CLK: inputClock,
    OUTPUT_CLK: outputClock,
    CLOCK_ENABLE: inputClock || outputClock,
    OUTPUT_ENABLE: enableMode > ALWAYS,
    D_OUT_0: enableMode !== NEVER,
    D_OUT_1: enableMode !== NEVER && outputMode === 0b00,
  };
  return new Set(Object.entries(uses).flatMap(([pin, isUsed]) => (isUsed ? [pin] : [])));
}

function decodePad(site: Site, reader: BitReader, builder: CircuitBuilder, claims: PadClaims): UsedPad | undefined {
  const { tile, z, id: pad } = site;
  const pinType = upTo(PIN_TYPE_BITS).reduce(
    (sum, bit) => sum | (reader.setting(tile, `IOB_${z}.PINTYPE_${bit}`) << bit),
    0,
  );
  const isFalling = reader.setting(tile, 'NegClk', (value) => value === BOTH_CLOCKS) !== 0;
  const isPair = reader.setting(tile, 'IoCtrl.LVDS') === 1;
  // Lattice's tools set this for every pad that does not drive.
  reader.setting(tile, `IoCtrl.padeb_test_${z}`);
  const { isInputOn, settings } = readControls(reader, site);

  const isLent = claims.pllOutputs.has(pad);
  const outputs = builder.connections(site, true, (pin) =>
    pin === 'GLOBAL_BUFFER_OUTPUT' ? claims.padGlobals.has(pinWire(site, pin)) : !(isLent && pin === 'D_IN_0'),
  );
  const isRead = Object.keys(outputs).length > 0;
  const drives = pinType >> ENABLE_MODE !== NEVER;
  const direct = claims.direct.get(pad);
  if (!isRead && !drives) {
    if (direct !== undefined) return { pad, direction: direct, hasSignal: true };
    const isOwnInputMode = !isLent && ((pinType >> INPUT_MODE) & 3) !== 0;
    if (!isOwnInputMode && (settings.PULLUP !== binary('0') || isPair)) return undefined;
  }
  if (isRead && !isInputOn && !isPair) builder.problems.push(`${siteName(site)} is read, and its input buffer is off`);

  const used = pinsInUse(pinType, outputs);
  builder.add(
    {
      kind: 'pad',
      name: siteName(site),
      type: SITE_TYPE_NAMES.pad,
      inputs: builder.connections(site, false, (pin) => used.has(pin)),
      outputs,
      settings: {
        PIN_TYPE: binary(pinType.toString(2).padStart(PIN_TYPE_BITS, '0')),
        ...settings,
        ...(isFalling && used.has('CLOCK_ENABLE') && { NEG_TRIGGER: binary('1') }),
        ...(isPair && isRead && { IO_STANDARD: '"SB_LVDS_INPUT"' }),
      },
    },
    pad,
  );
  const isAlwaysDriven = pinType >> ENABLE_MODE === ALWAYS;
  const direction = !drives ? 'input' : (isRead || direct === 'input') && !isAlwaysDriven ? 'inout' : 'output';
  return { pad, direction, hasSignal: isRead || drives };
}

export function decodePads(reader: BitReader, builder: CircuitBuilder, claims: PadClaims): UsedPad[] {
  return sitesOfKind(reader.chipdb, 'pad').flatMap((site) => decodePad(site, reader, builder, claims) ?? []);
}
