/**
 * Matches the cells of several tasks so that as many net edges as possible match too: the problem of Rullmann and
 * Merker, "Maximum Edge Matching for Reconfigurable Computing", 2006, which is NP-hard and is annealed here.
 */

import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import { Random } from '../../../core/support/random.ts';
import { signalOfBlock } from '../../../reconfig/match/joint-graph.ts';
import { matchNetworks } from '../../../reconfig/match/match-networks.ts';

/** A cell is a block of a netlist. Cells of different tasks match if they have the same position. */
export interface CellMatching {
  /** For each task, each cell's position. */
  readonly positionOf: readonly Int32Array[];
  /** For each task, the cell at each position, or NONE. */
  readonly cellAt: readonly Int32Array[];
}

const MOVES_PER_EDGE = 1500;
const MOST_MOVES = 2_000_000;
const STEPS = 50;
/** In matching edges. A warmer start would melt what related tasks are known to share. */
const FIRST_TEMPERATURE = 0.45;
const LAST_TEMPERATURE = 0.12;
/** Most moves bring a cell to where one of its edges would match; the others go anywhere. */
const DIRECTED_SHARE = 0.85;

/** The connection from `driver` into `reader`, or NONE. Either may be NONE. */
export function findEdge({ inputStart, driverOf }: Netlist, driver: BlockId, reader: BlockId): number {
  if (reader === NONE) return NONE;
  for (let edge = inputStart[reader]; edge < inputStart[reader + 1]; edge++) if (driverOf[edge] === driver) return edge;
  return NONE;
}

/** Where the elements, the input pads and the output pads begin, and where they end. */
function kindBounds({ elementCount, firstOutput, blockCount }: Netlist): number[] {
  return [0, elementCount, firstOutput, blockCount];
}

/** `onMatching` sees the start, the matching after each temperature, and last the best of them. */
export function matchCells(tasks: readonly Netlist[], onMatching?: (matching: CellMatching) => void): CellMatching {
  const annealer = new CellAnnealer(tasks);
  const edges = tasks.reduce((sum, task) => sum + task.driverOf.length, 0);
  const moves = Math.ceil(Math.min(MOST_MOVES, MOVES_PER_EDGE * edges) / STEPS);
  let best = annealer.snapshot();
  onMatching?.(best);
  for (let step = 0; step < STEPS && tasks.length > 1; step++) {
    const temperature = FIRST_TEMPERATURE + ((LAST_TEMPERATURE - FIRST_TEMPERATURE) * step) / (STEPS - 1);
    for (let move = 0; move < moves; move++) annealer.tryMove(temperature);
    if (annealer.gain > best.gain) best = annealer.snapshot();
    onMatching?.(annealer.snapshot());
  }
  onMatching?.(best);
  return best;
}

class CellAnnealer {
  /** The pairs of matching edges won since the start. */
  gain = 0;
  private readonly tasks: readonly Netlist[];
  private readonly positionOf: Int32Array[];
  private readonly cellAt: Int32Array[];
  /** Only cells of a kind match, so each kind has its range of positions. */
  private readonly bounds = [0];
  private readonly random = new Random(1);

  constructor(tasks: readonly Netlist[]) {
    this.tasks = tasks;
    for (let kind = 0; kind < 3; kind++) {
      const counts = tasks.map((task) => kindBounds(task)[kind + 1] - kindBounds(task)[kind]);
      this.bounds.push(this.bounds[kind] + Math.max(0, ...counts));
    }
    this.cellAt = tasks.map(() => new Int32Array(this.bounds[3]).fill(NONE));
    this.positionOf = tasks.map((task, t) =>
      new Int32Array(task.blockCount).map((_, cell) => {
        const kind = kindBounds(task).findLastIndex((bound) => bound <= cell);
        const position = this.bounds[kind] + cell - kindBounds(task)[kind];
        this.cellAt[t][position] = cell;
        return position;
      }),
    );
    for (let t = 1; t < tasks.length; t++) this.startFromSharedLogic(t);
  }

  snapshot(): CellMatching & { gain: number } {
    const copy = (arrays: Int32Array[]): Int32Array[] => arrays.map((array) => array.slice());
    return { positionOf: copy(this.positionOf), cellAt: copy(this.cellAt), gain: this.gain };
  }

  tryMove(temperature: number): void {
    const { random, bounds } = this;
    const t = random.below(this.tasks.length);
    const { driverOf, readerOf } = this.tasks[t];
    if (driverOf.length === 0) return;
    const edge = random.below(driverOf.length);
    const movesReader = random.below(2) === 0;
    const from = this.positionOf[t][movesReader ? readerOf[edge] : driverOf[edge]];
    const kind = Number(from >= bounds[1]) + Number(from >= bounds[2]);
    const to =
      random.fraction() < DIRECTED_SHARE
        ? this.besideInOtherTask(t, this.positionOf[t][movesReader ? driverOf[edge] : readerOf[edge]], movesReader)
        : bounds[kind] + random.below(bounds[kind + 1] - bounds[kind]);
    if (to === from || to < bounds[kind] || to >= bounds[kind + 1]) return;
    const before = this.matchesAround(t, from, to);
    this.swap(t, from, to);
    const change = this.matchesAround(t, from, to) - before;
    if (-change <= temperature * random.tolerance()) this.gain += change;
    else this.swap(t, from, to);
  }

  /** Annealing alone would not find a large isomorphism. */
  private startFromSharedLogic(t: number): void {
    const [first, task] = [this.tasks[0], this.tasks[t]];
    const { signal, output } = matchNetworks(first.network, task.network);
    for (let cell = 0; cell < task.blockCount; cell++) {
      const isOutput = cell >= task.firstOutput;
      const partner = isOutput ? output[cell - task.firstOutput] : (signal[signalOfBlock(task, cell)] ?? NONE);
      if (partner === NONE) continue;
      const position = this.positionOf[0][isOutput ? first.firstOutput + partner : first.blockOfSignal[partner]];
      this.swap(t, this.positionOf[t][cell], position);
    }
  }

  /** The position of a reader, or of a driver, of the cell that some other task has at `position`. */
  private besideInOtherTask(t: number, position: number, wantsReader: boolean): number {
    const { random, tasks } = this;
    const other = (t + 1 + random.below(tasks.length - 1)) % tasks.length;
    const { inputStart, driverOf, fanoutStart, fanout, readerOf, firstOutput } = tasks[other];
    const cell = this.cellAt[other][position];
    if (cell === NONE || (wantsReader && cell >= firstOutput)) return NONE;
    const start = wantsReader ? fanoutStart : inputStart;
    if (start[cell] === start[cell + 1]) return NONE;
    const at = start[cell] + random.below(start[cell + 1] - start[cell]);
    return this.positionOf[other][wantsReader ? readerOf[fanout[at]] : driverOf[at]];
  }

  private swap(t: number, from: number, to: number): void {
    const cellAt = this.cellAt[t];
    const moved = cellAt[from];
    cellAt[from] = cellAt[to];
    cellAt[to] = moved;
    if (cellAt[from] !== NONE) this.positionOf[t][cellAt[from]] = from;
    if (moved !== NONE) this.positionOf[t][moved] = to;
  }

  /** The matches of the edges that touch either of two positions, each edge once. */
  private matchesAround(t: number, one: number, other: number): number {
    const { inputStart, driverOf, fanoutStart, fanout, readerOf, firstOutput } = this.tasks[t];
    const positionOf = this.positionOf[t];
    let matches = 0;
    for (let side = 0; side < 2; side++) {
      const position = side === 0 ? one : other;
      const cell = this.cellAt[t][position];
      if (cell === NONE) continue;
      for (let edge = inputStart[cell]; edge < inputStart[cell + 1]; edge++) {
        matches += this.otherTasksWith(t, positionOf[driverOf[edge]], position);
      }
      if (cell >= firstOutput) continue;
      for (let at = fanoutStart[cell]; at < fanoutStart[cell + 1]; at++) {
        const to = positionOf[readerOf[fanout[at]]];
        if (to !== one && to !== other) matches += this.otherTasksWith(t, position, to);
      }
    }
    return matches;
  }

  private otherTasksWith(t: number, from: number, to: number): number {
    let count = 0;
    for (let other = 0; other < this.tasks.length; other++) {
      const cellAt = this.cellAt[other];
      if (other !== t && findEdge(this.tasks[other], cellAt[from], cellAt[to]) !== NONE) count++;
    }
    return count;
  }
}
