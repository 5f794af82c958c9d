import { create } from 'zustand';
import { Random } from '../../../core/support/random.ts';

interface LehmerChoices {
  /** The crossbar select of each pin, all different. */
  readonly selects: readonly number[];
  /** The LUT's value at each address, when its selects are in rising order. */
  readonly table: readonly number[];
  readonly mark: string;
}

const SELECTS = [14, 3, 27, 9, 21, 6, 30, 17];

/** The example of section III. */
export const PAPER_ORDER = [5, 7, 0, 2, 4, 6, 3, 1];

function someTable(lutSize: number): number[] {
  const random = new Random(lutSize);
  return Array.from({ length: 1 << lutSize }, () => random.below(2));
}

export const useLehmer = create<LehmerChoices>(() => ({
  selects: SELECTS.slice(0, 4),
  table: someTable(4),
  mark: 'Made by me',
}));

export function setSelects(selects: readonly number[]): void {
  useLehmer.setState(({ table }) => ({
    selects,
    table: table.length === 1 << selects.length ? table : someTable(selects.length),
  }));
}

export function setLutSize(lutSize: number): void {
  setSelects(SELECTS.slice(0, lutSize));
}
