/**
 * The earlier clustering method, as sections 3.1 and 3.4 of Gholamipour and others describe it: taps with the same
 * coefficient are joined, the cheapest join first, until there are as many clusters as the static section has ports.
 */
import { MinHeap } from '../../../core/support/heap.ts';
import {
  type AreaModel,
  type Cat,
  type Cut,
  catArea,
  catCapacity,
  multiplierRate,
  portShare,
  productBits,
} from './area.ts';

export function clusterTaps(counts: ReadonlyMap<number, number>, cut: Cut, model: AreaModel): Cat[] {
  const groups = Array.from(counts, ([coefficient, count]) => ({
    coefficient,
    rate: multiplierRate(model, coefficient),
    capacity: catCapacity(model, cut, coefficient, count),
    /** Largest first. */
    sizes: new Array<number>(count).fill(1),
  }));
  const shareOf = (coefficient: number, taps: number): number =>
    portShare(productBits(model, { coefficient, taps }), cut.portBits);
  let clusters = 0;
  let portsFilled = 0;
  for (const [coefficient, count] of counts) {
    clusters += count;
    portsFilled += count * shareOf(coefficient, 1);
  }

  const joins = new MinHeap();
  const offer = (index: number): void => {
    const { rate, capacity, sizes } = groups[index];
    const at = nextJoin(sizes, capacity);
    if (at === undefined) return;
    const [a, b] = [sizes[at], sizes[at + 1]];
    joins.push(index, catArea(model, rate, a + b) - catArea(model, rate, a) - catArea(model, rate, b));
  };
  for (const index of groups.keys()) offer(index);
  while (clusters > cut.ports && joins.size > 0) {
    const index = joins.pop();
    const { coefficient, capacity, sizes } = groups[index];
    const at = nextJoin(sizes, capacity) ?? 0;
    const [a, b] = [sizes[at], sizes[at + 1]];
    const wasted = shareOf(coefficient, a + b) - shareOf(coefficient, a) - shareOf(coefficient, b);
    if (portsFilled + wasted > cut.ports) continue;
    portsFilled += wasted;
    sizes.splice(at, 2, a + b);
    clusters--;
    offer(index);
  }
  return groups.flatMap(({ coefficient, sizes }) => sizes.map((taps) => ({ coefficient, taps })));
}

/** Where the next two clusters to join stand: the smallest two that are equal, or else the smallest two. */
function nextJoin(sizes: readonly number[], capacity: number): number | undefined {
  for (let at = sizes.length - 2; at >= 0; at--) {
    if (sizes[at] === sizes[at + 1] && 2 * sizes[at] <= capacity) return sizes.indexOf(sizes[at]);
  }
  const last = sizes.length - 2;
  return last >= 0 && sizes[last] + sizes[last + 1] <= capacity ? last : undefined;
}
