/** RAMs, PLLs, warm boot, the UP5K's blocks, and the buffers of the global nets. */
import type { BlockCell, CircuitNetId } from '../../../core/netlist/circuit.ts';
import type { Bitstream } from '../bitstream/bitstream.ts';
import { bitInBank } from '../chip/bit-addresses.ts';
import { pinWire, type Site, type SiteId, type WireId } from '../chip/chipdb.ts';
import { LED_PINS, padOf, SITE_TYPE_NAMES, siteName } from '../chip/primitives.ts';
import type { BitReader } from './bit-reader.ts';
import { blockSettings, type Settings } from './block-settings.ts';
import type { CircuitBuilder } from './circuit-builder.ts';

/** What hard blocks have taken from the pads. */
export interface PadClaims {
  /** Pads whose way into the fabric carries a PLL's output. */
  readonly pllOutputs: Set<SiteId>;
  /** Pads that a block reads or drives directly. */
  readonly direct: Map<SiteId, 'input' | 'output'>;
  /** The global nets that are switched to their pads, less those that a PLL or an oscillator drives in its place. */
  readonly padGlobals: Set<WireId>;
}

type Connections = Record<string, CircuitNetId>;

/** The multiplier this many rows below can pass on its carry and its sign. */
const MAC_PITCH = 5;
const MAC_CASCADE = [
  { input: 'ACCUMCI', output: 'ACCUMCO', setting: 'BOTADDSUB_CARRYSELECT', value: "2'b10" },
  { input: 'SIGNEXTIN', output: 'SIGNEXTOUT', setting: 'BOTADDSUB_LOWERINPUT', value: "2'b11" },
];

class BlockDecoder {
  readonly claims: PadClaims;
  private readonly reader: BitReader;
  private readonly builder: CircuitBuilder;
  /** The outputs of the multipliers so far, by tile. */
  private readonly macOutputs = new Map<number, Connections>();

  constructor(reader: BitReader, builder: CircuitBuilder) {
    const { die, globals } = reader.chipdb;
    this.reader = reader;
    this.builder = builder;
    const padGlobals = globals.filter(({ padBit }) => reader.extraBit(bitInBank(die, padBit))).map(({ wire }) => wire);
    this.claims = { pllOutputs: new Set(), direct: new Map(), padGlobals: new Set(padGlobals) };
  }

  private pllOutputs(site: Site, variant: string): Connections {
    const { builder, claims } = this;
    const pad = (port: string): SiteId => padOf(this.reader.chipdb, site, `PLLOUT_${port}`).id;
    const own = new Set(['LOCK', 'SDO']);
    for (const port of variant.includes('_2') ? ['A', 'B'] : ['A']) {
      claims.pllOutputs.add(pad(port));
      own.add(`PLLOUT_${port}`);
      if (claims.padGlobals.delete(pinWire(site, `PLLOUT_${port}_GLOBAL`))) own.add(`PLLOUT_${port}_GLOBAL`);
    }
    if (variant.includes('_PAD')) claims.direct.set(pad('A'), 'input');
    return builder.connections(site, true, (pin) => own.has(pin));
  }

  /** An oscillator has one output, on a wire of the fabric and perhaps on a global net. */
  private oscillatorOutputs(site: Site, pin: string): Connections {
    const net = this.builder.netOn(pinWire(site, `${pin}_FABRIC`));
    if (this.claims.padGlobals.delete(pinWire(site, pin))) this.builder.alsoOn(pinWire(site, pin), net);
    return { [pin]: net };
  }

  private claimLedPads(site: Site, inputs: Connections, settings: Settings): void {
    for (const channel of LED_PINS) {
      if (`${channel}PWM` in inputs || settings[`${channel}_CURRENT`].includes('1'))
        this.claims.direct.set(padOf(this.reader.chipdb, site, channel).id, 'output');
    }
  }

  private cascadeMac(
    site: Site,
    { inputs, outputs, settings }: { inputs: Connections; outputs: Connections; settings: Settings },
  ): void {
    const below = this.macOutputs.get(site.tile.id - MAC_PITCH * this.reader.chipdb.die.width);
    this.macOutputs.set(site.tile.id, outputs);
    for (const { input, output, setting, value } of MAC_CASCADE) {
      if (settings[setting] !== value) continue;
      if (below === undefined)
        this.builder.problems.push(
          `${siteName(site)} reads ${input}, and no multiplier below it is in use; it is taken as 0`,
        );
      else inputs[input] = below[output] ??= this.builder.newNet(pinWire(site, 'CO'), `_${input}`);
    }
  }

  decode(site: Site, bitstream: Bitstream): void {
    const { builder } = this;
    const { kind, pins } = site.type;
    const report = (problem: string): unknown => builder.problems.push(`${siteName(site)} ${problem}`);
    const { isOn, settings } = blockSettings(this.reader, site, bitstream, report);
    const isOscillator = kind === 'hfOsc' || kind === 'lfOsc';
    const isConnected = pins.some(({ isOutput }, pin) =>
      isOutput ? !isOscillator && builder.isRead(site.wires[pin]) : builder.isSwitched(site.wires[pin]),
    );
    if (!(isOn ?? isConnected)) return;

    const inputs = builder.connections(site, false);
    const outputs =
      kind === 'pll'
        ? this.pllOutputs(site, settings.VARIANT)
        : isOscillator
          ? this.oscillatorOutputs(site, kind === 'hfOsc' ? 'CLKHF' : 'CLKLF')
          : builder.connections(site, true);
    if (kind === 'rgba') this.claimLedPads(site, inputs, settings);
    if (kind === 'mac16') this.cascadeMac(site, { inputs, outputs, settings });
    builder.add(hardCell(site, inputs, outputs, settings), site.id);
  }
}

function hardCell(site: Site, inputs: Connections, outputs: Connections, settings: Settings): BlockCell {
  return { kind: 'hard', name: siteName(site), type: SITE_TYPE_NAMES[site.type.kind], inputs, outputs, settings };
}

export function decodeHardBlocks(reader: BitReader, builder: CircuitBuilder, bitstream: Bitstream): PadClaims {
  const { sites, globals } = reader.chipdb;
  const decoder = new BlockDecoder(reader, builder);
  const { padGlobals } = decoder.claims;
  const buffers = globals.filter(({ wire }) => !padGlobals.has(wire)).map(({ buffer }) => sites[buffer]);
  const blocks = sites.filter(({ type }) => !['logic', 'pad', 'globalBuffer'].includes(type.kind));
  // Oscillators go first: they put one net on two wires, and nothing may have asked for either.
  const isOscillator = ({ type }: Site): number => Number(type.kind.endsWith('Osc'));
  for (const site of blocks.toSorted((a, b) => isOscillator(b) - isOscillator(a))) decoder.decode(site, bitstream);
  for (const site of buffers) {
    // The wire into a buffer may serve a PLL instead, so only its output tells that it is in use.
    if (!builder.isRead(pinWire(site, 'GLOBAL_BUFFER_OUTPUT'))) continue;
    const inputs = builder.connections(site, false);
    if (Object.keys(inputs).length > 0)
      builder.add(hardCell(site, inputs, builder.connections(site, true), {}), site.id);
  }
  return decoder.claims;
}
