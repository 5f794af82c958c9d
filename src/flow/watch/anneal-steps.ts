/** Finds where a step through a recorded anneal lands, forwards or backwards. */
import type { BlockId } from '../../core/netlist/netlist.ts';
import type { Annealer } from '../../core/place/annealer.ts';
import type { AnnealHistory } from './anneal-history.ts';
import { lastAtOrBefore } from './checkpoints.ts';

export type AnnealUnit = 'move' | 'accepted' | 'temperature';

/** Each stops a forward run just after the move that meets it. */
export interface Breakpoints {
  /** When the temperature falls to this or below. */
  readonly temperature?: number;
  readonly move?: number;
  /** When an accepted move takes a block somewhere else, alone or in its cluster. By design. */
  readonly block?: ReadonlyMap<number, BlockId>;
}

export interface Landing {
  readonly at: number;
  readonly breakpoint?: keyof Breakpoints;
}

/** `count` is negative for steps back. Steps stop at either end. */
export function stepAnneal(history: AnnealHistory, from: number, unit: AnnealUnit, count: number): number {
  const { samples, moves } = history;
  if (unit === 'move') return Math.max(0, Math.min(moves, from + count));
  if (unit === 'temperature') {
    const index = count > 0 ? lastAtOrBefore(samples, from) + count : lastAtOrBefore(samples, from - 1) + count + 1;
    return index < 0 ? 0 : (samples[index]?.at ?? moves);
  }
  const accepted = ({ state }: Annealer): number => state.accepted;
  let left = Math.abs(count);
  if (count > 0) {
    for (const at of changes(history, from, moves, accepted)) if (--left === 0) return at;
    return moves;
  }
  for (let end = Math.min(from - 1, moves); end > 0; ) {
    const start = history.checkpointBefore(end - 1);
    const found = [...changes(history, start, end, accepted)];
    if (found.length >= left) return found[found.length - left];
    left -= found.length;
    end = start;
  }
  return 0;
}

/** The first breakpoint after move `from` and up to move `to`; or `to`. */
export function firstBreak(history: AnnealHistory, from: number, to: number, breakpoints: Breakpoints): Landing {
  const { temperature: limit, move, block: watched } = breakpoints;
  let landing: Landing = { at: to };
  const consider = (at: number | undefined, breakpoint: keyof Breakpoints): void => {
    if (at !== undefined && at > from && at <= landing.at) landing = { at, breakpoint };
  };
  consider(move, 'move');
  if (limit !== undefined) {
    const crossing = history.samples.find(
      ({ at, temperature, nextTemperature }) => at > from && temperature > limit && nextTemperature <= limit,
    );
    consider(crossing?.at, 'temperature');
  }
  if (watched !== undefined) {
    const placeOfBlock = ({ board }: Annealer, design: number): number => {
      const block = watched.get(design);
      if (block === undefined) return 0;
      const piece = board.graph.pieceOf[block];
      return board.tile[piece] + board.floorplan.tileCount * board.slot[piece];
    };
    const [first] = changes(history, from, Math.min(landing.at, history.moves), placeOfBlock);
    consider(first, 'block');
  }
  return landing;
}

/** The moves after `from` and up to `to` that change what `read` gives. */
function* changes(
  history: AnnealHistory,
  from: number,
  to: number,
  read: (annealer: Annealer, design: number) => number,
): Generator<number> {
  const player = history.seek(from);
  const { position } = player;
  while (position.at < to && player.prepareMove()) {
    const { annealer } = player;
    const before = read(annealer, position.design);
    player.moveTowards(position.at + 1);
    if (read(annealer, position.design) !== before) yield position.at;
  }
}
