/**
 * Which consecutive modes share a coefficient's tree, and how large it is: the optimal common cluster size and the
 * dynamic program for the partition (Gholamipour and others, sections 4.2 and 4.3).
 */

/** Modes `first` to `last` share a tree of `common` taps. A mode with fewer feeds it zeros; one with more adds its own. */
export interface Run {
  readonly first: number;
  readonly last: number;
  readonly common: number;
}

/** What a run would gain and lose with a common tree of each size, from 0 to its largest count. */
interface Prospect {
  /** Area that need not be loaded, summed over the run's transitions. */
  readonly saving: Float64Array;
  /** Area that the modes gain, summed over them. */
  readonly overhead: Float64Array;
}

const ROUNDING = 1e-9;

/**
 * `counts` has the coefficient's taps in each mode, and `areaOf[n]` is the area that n of them need. Returns the
 * function from a reconfiguration factor to the runs with the greatest profit.
 */
export function planRuns(counts: readonly number[], areaOf: readonly number[]): (factor: number) => Run[] {
  const prospects = counts.map((_, last) =>
    Array.from({ length: last }, (_, first) => weighRun(counts.slice(first, last + 1), areaOf)),
  );
  return (factor) => {
    const profits = [0];
    const endings: Run[] = [];
    for (let last = 0; last < counts.length; last++) {
      let best = profits[last];
      let ending: Run = { first: last, last, common: 0 };
      // On a tie the longer run and the larger tree win, so that at factor 1 all modes share everything.
      for (let first = last - 1; first >= 0; first--) {
        const { saving, overhead } = prospects[last][first];
        for (let common = 1; common < saving.length; common++) {
          const profit = profits[first] + factor * saving[common] - (1 - factor) * overhead[common];
          if (profit < best - ROUNDING) continue;
          best = profit;
          ending = { first, last, common };
        }
      }
      profits.push(best);
      endings.push(ending);
    }
    const runs: Run[] = [];
    for (let last = counts.length - 1; last >= 0; last = endings[last].first - 1) runs.unshift(endings[last]);
    return runs;
  };
}

function weighRun(counts: readonly number[], areaOf: readonly number[]): Prospect {
  const sizes = Math.max(...counts) + 1;
  const [saving, overhead] = [new Float64Array(sizes), new Float64Array(sizes)];
  for (let common = 1; common < sizes; common++) {
    let ownBefore = 0;
    for (let mode = 0; mode < counts.length; mode++) {
      const own = areaOf[Math.max(0, counts[mode] - common)];
      overhead[common] += areaOf[common] + own - areaOf[counts[mode]];
      if (mode > 0)
        saving[common] += Math.max(areaOf[counts[mode - 1]], areaOf[counts[mode]]) - Math.max(ownBefore, own);
      ownBefore = own;
    }
  }
  return { saving, overhead };
}
