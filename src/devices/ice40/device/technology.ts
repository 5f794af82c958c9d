/** What an iCE40's logic holds, and how fast it is. */
import { type SiteType, type Technology, UNTIMED } from '../../../core/device/technology.ts';
import { type Chipdb, type Delay, SITE_KINDS, type SiteKind } from '../chip/chipdb.ts';
import { CELLS_PER_TILE, LUT_SIZE } from '../chip/logic-cell.ts';
import { SITE_TYPE_NAMES } from '../chip/primitives.ts';

/** The HX parts, the LP parts and the UltraPlus. */
export type Grade = 'hx' | 'lp' | 'up';

/** What nextpnr's database lacks, in picoseconds: the worst cases of IceStorm's timing files. A test compares them. */
export const REGISTER_TIMES_PS = {
  hx: { lutPin0Setup: 470, resetSetup: 203, ramSetup: 274, padSetup: 77, padOutput: 140 },
  lp: { lutPin0Setup: 693, resetSetup: 300, ramSetup: 403, padSetup: 114, padOutput: 207 },
  up: { lutPin0Setup: 1232, resetSetup: 530, ramSetup: 517, padSetup: 203, padOutput: 1005 },
} as const;

/** A tile has 32 local tracks, and its clock, enable and reset may need three of them. */
const CLUSTER_INPUTS = 29;
const SPAN = 4;

const LOGIC_PINS = { inputs: ['I0', 'I1', 'I2', 'I3', 'CIN', 'CLK', 'CEN', 'SR'], outputs: ['O', 'COUT', 'LO'] };
const CLOCK_PIN = /CLKI?$|^CLOCK$/;
/** Blocks whose inputs end timed paths. Those of the others are slow controls, or have no published times. */
const REGISTERED: readonly SiteKind[] = ['pad', 'ram', 'spram', 'mac16'];

export function delayNs(grade: Grade, { fastPs, slowPs }: Delay): number {
  return (grade === 'hx' ? fastPs : slowPs) / 1000;
}

/** An oscillator's two ways out are one output. */
export function outputName(pin: string): string {
  return pin.replace(/_FABRIC$/, '');
}

/** Those that the die has, in the order of the technology's `siteTypes`. */
export function siteKindsOf({ siteTypes }: Chipdb): SiteKind[] {
  const others = SITE_KINDS.filter((kind) => siteTypes.some((type) => type.kind === kind));
  return [...new Set<SiteKind>(['logic', 'pad', ...others])];
}

export function technologyOf(chipdb: Chipdb, grade: Grade): Technology {
  const times = REGISTER_TIMES_PS[grade];
  const throughNs = (kind: SiteKind, to: string, from?: string): number =>
    Math.max(
      0,
      ...chipdb.cellDelays
        .filter((delay) => delay.kind === kind && delay.to === to && (from ?? delay.from) === delay.from)
        .map((delay) => delayNs(grade, delay)),
    );
  const typeOf = (kind: SiteKind): SiteType => {
    const pins = chipdb.siteTypes.flatMap((type) => (type.kind === kind ? type.pins : []));
    const [inputs, outputs] = [false, true].map((side) => [
      ...new Set(pins.filter(({ isOutput }) => isOutput === side).map(({ name }) => outputName(name))),
    ]);
    const name = SITE_TYPE_NAMES[kind];
    if (kind === 'globalBuffer')
      return {
        name,
        inputs,
        outputs,
        entryNs: 0,
        inputNs: [throughNs(kind, outputs[0])],
        outputNs: [0],
        isCombinational: true,
      };
    const setupNs = (kind === 'pad' ? times.padSetup : times.ramSetup) / 1000;
    const inputNs = inputs.map((pin) => (REGISTERED.includes(kind) && !CLOCK_PIN.test(pin) ? setupNs : UNTIMED));
    const outputNs = outputs.map((pin) => (kind === 'pad' ? times.padOutput / 1000 : throughNs(kind, pin)));
    return { name, inputs, outputs, entryNs: 0, inputNs, outputNs };
  };

  const pin = (name: string): number => LOGIC_PINS.inputs.indexOf(name);
  const lutNs = LOGIC_PINS.inputs.slice(0, LUT_SIZE).map((from) => throughNs('logic', 'O', from));
  const element: SiteType = {
    name: SITE_TYPE_NAMES.logic,
    ...LOGIC_PINS,
    entryNs: 0,
    inputNs: [...lutNs, throughNs('logic', 'COUT', 'CIN'), UNTIMED, 0, times.resetSetup / 1000],
    outputNs: [throughNs('logic', 'O', 'CLK'), 0, 0],
  };
  const usualNs = (driven: RegExp): number => {
    const tile = chipdb.die.tiles.filter(({ kind }) => kind === 'logic')[chipdb.die.width * SPAN];
    const nameIn = (slot: number): string => chipdb.wireNames[chipdb.wireName[chipdb.slotWires[tile.id][slot]]];
    const inputs = chipdb.patterns.logic?.multiplexers.flatMap(({ slot, inputs }) =>
      driven.test(nameIn(slot)) ? inputs : [],
    );
    const sorted = (inputs ?? []).map((input) => delayNs(grade, input)).sort((a, b) => a - b);
    return sorted[sorted.length >> 1];
  };
  return {
    lutSize: LUT_SIZE,
    clusterSize: CELLS_PER_TILE,
    clusterInputs: CLUSTER_INPUTS,
    siteTypes: [element, ...siteKindsOf(chipdb).slice(1).map(typeOf)],
    flipFlop: {
      setupNs: Math.max(0, times.lutPin0Setup / 1000 - lutNs[0]),
      bypassNs: 0,
      canStartAtOne: false,
      clockPin: pin('CLK'),
      enablePin: pin('CEN'),
      resetPin: pin('SR'),
      canResetAsynchronously: true,
    },
    carry: {
      pins: [pin('I1'), pin('I2'), pin('CIN')],
      delaysNs: [throughNs('logic', 'COUT', 'I1'), throughNs('logic', 'COUT', 'I2'), throughNs('logic', 'COUT', 'CIN')],
      output: LOGIC_PINS.outputs.indexOf('COUT'),
    },
    wireLength: SPAN,
    wireNs: usualNs(/^sp4_/),
    pinNs: usualNs(/^lutff_\d\/in_/),
  };
}
