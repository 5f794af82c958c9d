/** Saved states along a run, from which any other point is replayed. */

/** What one run's checkpoints may hold. Two runs that race stay under 200 MiB together. */
export const CHECKPOINT_BUDGET_BYTES = 80 << 20;

interface Checkpoint<State> {
  readonly at: number;
  readonly state: State;
  readonly bytes: number;
}

export class Checkpoints<State> {
  private list: Checkpoint<State>[] = [];
  private spacing: number;
  private readonly budgetBytes: number;

  /** `spacing` is the work between two, for as long as the budget allows it. */
  constructor(spacing: number, budgetBytes: number) {
    this.spacing = spacing;
    this.budgetBytes = budgetBytes;
  }

  get bytes(): number {
    return this.list.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Where the next one is wanted, if each step from the last takes `work`. */
  due(work = 1): number {
    return this.list.length === 0 ? 0 : this.list[this.list.length - 1].at + Math.ceil(this.spacing / work);
  }

  /** Over budget, every other checkpoint goes and the spacing doubles, so a run of any length fits. */
  add(at: number, state: State): void {
    this.list.push({ at, state, bytes: bytesIn(state) });
    if (this.bytes <= this.budgetBytes) return;
    this.list = this.list.filter((_, index) => index % 2 === 0);
    this.spacing *= 2;
  }

  /** The last one that is not after `at`. */
  before(at: number): Checkpoint<State> {
    return this.list[lastAtOrBefore(this.list, at)];
  }
}

/** The index of the last item that is not after `at`, in a list that is in order; -1 if there is none. */
export function lastAtOrBefore(list: readonly { readonly at: number }[], at: number): number {
  let [low, high] = [-1, list.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (list[middle].at <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A word for each value and each reference. Arrays that states share are counted for each, so this errs high. */
export function bytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return 8 + value.byteLength;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + bytesIn(part), 8);
}
