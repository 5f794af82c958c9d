/** The ways to divide one coefficient's taps among CATs that an optimal filter can have (theorems 2 to 5). */

/** So many CATs of so many taps each. */
export type Grouping = readonly (readonly [taps: number, cats: number])[];

/**
 * Taps form perfect sub-trees, of at most `capacity` taps, by merging the smallest first. Where merging always pays,
 * it goes on to the end; otherwise it may stop anywhere. Sub-trees without a partner join only their neighbours in size.
 */
export function* groupings(count: number, capacity: number, mergingPays: boolean): Generator<Grouping> {
  const unpaired: number[] = [];
  for (let size = 1, trees = count; ; size *= 2, trees >>= 1) {
    const isLast = size === capacity || trees === 1;
    const stops = isLast ? 1 : mergingPays ? 0 : trees >> 1;
    const joiners = size < capacity ? [...unpaired, size] : unpaired;
    for (let merges = 0; merges < stops; merges++) {
      const plain = trees - 2 * merges - (joiners.length - unpaired.length);
      for (const joined of runsOf(joiners)) {
        const all: Grouping = [[2 * size, merges], [size, plain], ...joined.map((taps) => [taps, 1] as const)];
        yield all.filter(([, cats]) => cats > 0);
      }
    }
    if (isLast) return;
    if (trees & 1) unpaired.push(size);
  }
}

/** Every way to cut a list into runs, as the sums of the runs. */
function* runsOf(sizes: readonly number[]): Generator<number[]> {
  for (let cuts = 0; cuts < 1 << Math.max(0, sizes.length - 1); cuts++) {
    const sums: number[] = [];
    for (const [i, size] of sizes.entries()) {
      if (i === 0 || (cuts >> (i - 1)) & 1) sums.push(size);
      else sums[sums.length - 1] += size;
    }
    yield sums;
  }
}
