/** An edit can turn an AIG node into its complement, which would change the table of every LUT that reads it. */
import { boundarySources, firstLutSignal, type LutNetwork } from '../../core/logic/network.ts';
import { complement, rewire, type TruthTable } from '../../core/logic/truth-table.ts';
import { popCount } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import type { NetworkMatch } from './match-networks.ts';

/** Stores an inner LUT of `b` inverted wherever that brings its table and its readers' nearer to those of `a`. */
export function alignPolarity(a: LutNetwork, b: LutNetwork, { signal }: NetworkMatch): LutNetwork {
  const first = firstLutSignal(b);
  const tables = b.luts.map(({ table }) => table);
  const readers = b.luts.map((): number[] => []);
  /** The partner's table on this LUT's pins, where they read the same signals. */
  const wanted = b.luts.map(({ inputs }, i) => {
    for (const input of inputs) if (input >= first) readers[input - first].push(i);
    if (signal[first + i] === NONE) return undefined;
    const old = a.luts[signal[first + i] - firstLutSignal(a)];
    const pins = old.inputs.map((read) => inputs.findIndex((input) => signal[input] === read));
    return pins.includes(NONE) ? undefined : rewire(old.table, pins, inputs.length);
  });
  const distance = (lut: number, table: TruthTable): number =>
    wanted[lut]?.reduce((sum, word, i) => sum + popCount(word ^ table[i]), 0) ?? 0;
  const isFixed = new Set(boundarySources(b));
  b.luts.forEach(({ inputs }, i) => {
    if (isFixed.has(first + i) || [i, ...readers[i]].every((lut) => distance(lut, tables[lut]) === 0)) return;
    const changed = new Map([[i, complement(tables[i], inputs.length)]]);
    for (const reader of readers[i]) {
      const read = b.luts[reader].inputs;
      changed.set(reader, rewire(tables[reader], [...read.keys()], read.length, 1 << read.indexOf(first + i)));
    }
    let gain = 0;
    for (const [lut, table] of changed) gain += distance(lut, tables[lut]) - distance(lut, table);
    if (gain > 0) for (const [lut, table] of changed) tables[lut] = table;
  });
  return { ...b, luts: b.luts.map((lut, i) => ({ ...lut, table: tables[i] })) };
}
