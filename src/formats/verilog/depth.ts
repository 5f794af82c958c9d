/** The longest path through a design's cells, which the time of some of Yosys's passes grows with. */
import type { Bit, YosysCell, YosysModule } from '../parse-yosys-json.ts';
import { inputBits, outputBits } from '../parse-yosys-json.ts';

/** An instance counts as its module's longest path. The hierarchy must have been checked. */
export function depthOf(modules: readonly YosysModule[], top: number): number {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const known = new Map<YosysModule, number>();
  const measure = (module: YosysModule): number => {
    const weigh = ({ type }: YosysCell): number => {
      const inner = byName.get(type);
      return inner === undefined ? Number(type !== '$_BUF_') : measure(inner);
    };
    const depth =
      known.get(module) ?? longestPath(module.cells, weigh, ({ type }) => byName.has(type) || /dff/i.test(type));
    known.set(module, depth);
    return depth;
  };
  return measure(modules[top]);
}

/** A path goes through the cells that `mayCut`, unless they are on or after a loop. */
function longestPath(
  cells: readonly YosysCell[],
  weigh: (cell: YosysCell) => number,
  mayCut: (cell: YosysCell) => boolean,
): number {
  const driverOf = new Map<Bit, number>();
  for (const [index, cell] of cells.entries()) for (const bit of outputBits(cell)) driverOf.set(bit, index);
  const readers = cells.map((): number[] => []);
  const waiting = cells.map((cell, index) => {
    const drivers = new Set(
      inputBits(cell).flatMap((bit) => (typeof bit === 'number' ? (driverOf.get(bit) ?? []) : [])),
    );
    for (const driver of drivers) readers[driver].push(index);
    return drivers.size;
  });
  const arrival = new Float64Array(cells.length);
  let longest = 0;
  for (const isStart of [
    (index: number) => waiting[index] === 0,
    (index: number) => waiting[index] > 0 && mayCut(cells[index]),
  ]) {
    const ready = [...cells.keys()].filter(isStart);
    for (const index of ready) waiting[index] = 0;
    for (const index of ready) {
      const depth = arrival[index] + weigh(cells[index]);
      longest = Math.max(longest, depth);
      for (const reader of readers[index]) {
        arrival[reader] = Math.max(arrival[reader], depth);
        if (--waiting[reader] === 0) ready.push(reader);
      }
    }
  }
  return longest;
}
