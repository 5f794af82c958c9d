/** What the user has chosen in the lab of parameters. With design A and the settings, it fixes all that is shown. */
import { create } from 'zustand';
import type { GeneratorName, Sizes } from '../engine/generators/catalogue.ts';
import type { PortValues } from '../engine/tuning-lab.ts';

export type Circuit = GeneratorName | 'design';

interface Specializing {
  readonly circuit: Circuit;
  readonly sizes: Readonly<Partial<Record<Circuit, Sizes>>>;
  /** Inputs that were ticked or unticked. The others are as the design marks them. */
  readonly marks: Readonly<Record<string, boolean>>;
  readonly tcons: boolean;
  readonly gather: boolean;
  /** The values on the chip, and those that replace them: random ones from a seed, with what was typed over them. */
  readonly before: Values;
  readonly after: Values;
  /** The tuned bit that is open, as an output of the tuning functions; by default the first of the first field. */
  readonly output: number | undefined;
  /** By default the fabric's. */
  readonly cutSize: number | undefined;
  readonly cutStep: number;
}

export interface Values {
  readonly seed: number;
  readonly typed: PortValues;
}

const FRESH = {
  marks: {},
  before: { seed: 1, typed: {} },
  after: { seed: 2, typed: {} },
  output: undefined,
  cutStep: 0,
};

export const useSpecializing = create<Specializing>(() => ({
  ...FRESH,
  circuit: 'multiplier',
  sizes: {},
  tcons: false,
  gather: true,
  cutSize: undefined,
}));

const { getState, setState } = useSpecializing;

export const choose: (change: Partial<Specializing>) => void = setState;

/** A Clos network is there to show tunable connections, and the paper's multiplexer to show its 3-input cuts. */
export function chooseCircuit(circuit: Circuit): void {
  setState({ ...FRESH, circuit, tcons: circuit === 'clos', cutSize: circuit === 'multiplexer' ? 3 : undefined });
}

export function resize(change: Sizes): void {
  const { circuit, sizes } = getState();
  setState({ ...FRESH, sizes: { ...sizes, [circuit]: { ...sizes[circuit], ...change } } });
}

export function mark(name: string, isParameter: boolean): void {
  setState(({ marks }) => ({ marks: { ...marks, [name]: isParameter }, output: undefined }));
}

export function setValue(name: string, value: string): void {
  setState(({ after }) => ({ before: after, after: { ...after, typed: { ...after.typed, [name]: value } } }));
}

export function drawValues(): void {
  setState(({ after }) => ({ before: after, after: { seed: after.seed + 1, typed: {} } }));
}
