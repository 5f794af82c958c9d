/** Everything that there is to see of a recorded anneal just after one of its moves. */
import type { Placement } from '../../core/netlist/implementation.ts';
import type { ConnectionId } from '../../core/netlist/netlist.ts';
import type { Annealer } from '../../core/place/annealer.ts';
import type { BlockGraph } from '../../core/place/block-graph.ts';
import { type AnnealHistory, blocksOn, type Costs, costsOf } from './anneal-history.ts';
import { type Drag, judgeDrag, type Refusal } from './drag.ts';
import { type MoveReport, reportMove } from './move-report.ts';

export interface JudgedMove extends MoveReport {
  /** Aimed at a connected block, and so not bound by the range limit. */
  readonly isDirected: boolean;
  /** The most that it was allowed to cost. */
  readonly tolerance: number;
  readonly isAccepted: boolean;
}

export interface AnnealMoment extends Costs {
  readonly at: number;
  readonly stage: number;
  readonly grain: BlockGraph['grain'];
  /** The design that moved last. The figures are its own. */
  readonly design: number;
  /** For the next move. */
  readonly temperature: number;
  readonly rangeLimit: number;
  /** The blocks of each design that this stage anneals. */
  readonly boards: readonly { readonly design: number; readonly placement: Placement }[];
  /** The connections that the timing cost weighs most, heaviest first. */
  readonly critical: readonly ConnectionId[];
  /** Undefined at the start, and where the draw gave no move, such as one to the block's own tile. */
  readonly move: JudgedMove | undefined;
}

/** More would hide the blocks. */
const MOST_CRITICAL = 200;
/** Of the heaviest connection's weight. */
const LEAST_CRITICAL_SHARE = 0.5;

export function annealMoment(history: AnnealHistory, at: number): AnnealMoment {
  const target = Math.min(at, history.moves);
  const player = history.seek(target - 1);
  let move: JudgedMove | undefined;
  if (target > 0 && player.prepareMove()) {
    const { annealer } = player;
    const { accepted } = annealer.state;
    const proposal = annealer.peek();
    const report = proposal && reportMove(annealer, proposal.move);
    player.moveTowards(target);
    // The verdict is read off the annealer, and not worked out again here.
    const isAccepted = annealer.state.accepted > accepted;
    move = report && { ...report, isDirected: proposal.isDirected, tolerance: proposal.tolerance, isAccepted };
  }
  const { annealer, position } = player;
  return {
    ...costsOf(player),
    at: position.at,
    stage: position.stage,
    grain: annealer.board.graph.grain,
    design: position.design,
    temperature: annealer.state.temperature,
    rangeLimit: annealer.state.rangeLimit,
    boards: Array.from(player.stage.annealers, ([design, { board }]) => ({
      design,
      placement: blocksOn(board),
    })),
    critical: heaviestConnections(annealer),
    move,
  };
}

/** What a drag would cost just after move `at`. The history is not changed. */
export function priceDrag(history: AnnealHistory, at: number, drag: Drag): MoveReport | Refusal {
  const player = history.seek(at);
  player.publishAll();
  const judged = judgeDrag(player.stage, drag);
  return 'refusal' in judged ? judged.refusal : reportMove(judged.annealer, judged.move);
}

function heaviestConnections({ timing: { weight } }: Annealer): ConnectionId[] {
  const least = LEAST_CRITICAL_SHARE * weight.reduce((most, each) => Math.max(most, each), 0);
  const heavy: ConnectionId[] = [];
  for (let c = 0; c < weight.length; c++) if (weight[c] > least) heavy.push(c);
  return heavy.sort((a, b) => weight[b] - weight[a] || a - b).slice(0, MOST_CRITICAL);
}
