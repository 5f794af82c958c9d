/** An anneal that has been run to its end once, and can be returned to at any move. */
import type { Placement } from '../../core/netlist/implementation.ts';
import type { Board } from '../../core/place/board.ts';
import { blocksOf } from '../../core/place/place.ts';
import type { Stages } from '../../core/place/stages.ts';
import { AnnealPlayer, type Edit, type PlayerSnapshot } from './anneal-player.ts';
import { bytesIn, CHECKPOINT_BUDGET_BYTES, Checkpoints } from './checkpoints.ts';

/** One design's costs as they stand. */
export interface Costs {
  /** In tiles of wire. */
  readonly wiring: number;
  /** By the placer's delay table. */
  readonly criticalPathNs: number;
  /** Only where another design pulls. */
  readonly flips: number | undefined;
}

/** One temperature of one design, and the costs at its end. */
export interface TemperatureSample extends Costs {
  readonly at: number;
  readonly design: number;
  readonly stage: number;
  readonly temperature: number;
  readonly nextTemperature: number;
  readonly rangeLimit: number;
  readonly acceptance: number;
}

export interface RecordOptions {
  readonly edits?: readonly Edit[];
  readonly budgetBytes?: number;
  /** With the number of moves so far; how many there will be is not known. */
  onProgress?(moves: number): void;
}

/** A few milliseconds of replay. */
const MOVES_BETWEEN_CHECKPOINTS = 1 << 14;
/** A cluster has many nets, so its move takes about as long as this many of an element. */
const CLUSTER_MOVE_WORK = 4;

export class AnnealHistory {
  readonly player: AnnealPlayer;
  readonly moves: number;
  readonly samples: TemperatureSample[] = [];
  /** Where each design's blocks end. */
  readonly placements = new Map<number, Placement>();
  private readonly checkpoints: Checkpoints<PlayerSnapshot>;

  constructor(stages: Stages, { edits = [], budgetBytes = CHECKPOINT_BUDGET_BYTES, onProgress }: RecordOptions = {}) {
    const player = new AnnealPlayer(stages, edits);
    const { position } = player;
    this.player = player;
    this.checkpoints = new Checkpoints(MOVES_BETWEEN_CHECKPOINTS, budgetBytes);
    this.checkpoints.add(0, player.snapshot());
    while (player.prepareMove()) {
      const { state } = player.annealer;
      const { temperature, rangeLimit } = state;
      const work = player.annealer.board.graph.grain === 'cluster' ? CLUSTER_MOVE_WORK : 1;
      const due = Math.max(position.at + 1, this.checkpoints.due(work));
      player.moveTowards(due);
      if (position.at === due) this.checkpoints.add(position.at, player.snapshot());
      if (!position.isTurnOver) continue;
      const { at, design, stage } = position;
      const schedule = { temperature, nextTemperature: state.temperature, rangeLimit, acceptance: state.acceptance };
      this.samples.push({ at, design, stage, ...schedule, ...costsOf(player) });
      onProgress?.(at);
    }
    this.moves = position.at;
    for (const [design, { board }] of player.stage.annealers) this.placements.set(design, blocksOn(board));
    player.restore(this.checkpoints.before(0).state);
  }

  get bytes(): number {
    return this.checkpoints.bytes + bytesIn(this.samples);
  }

  /** Puts the player where it was after move number `at`. */
  seek(at: number): AnnealPlayer {
    const { player } = this;
    const target = Math.max(0, Math.min(this.moves, at));
    const checkpoint = this.checkpoints.before(target);
    if (player.position.at > target || player.position.at < checkpoint.at) player.restore(checkpoint.state);
    while (player.position.at < target && player.prepareMove()) player.moveTowards(target);
    return player;
  }

  /** The latest move up to `at` from which a replay starts at no cost. */
  checkpointBefore(at: number): number {
    return this.checkpoints.before(at).at;
  }
}

export function blocksOn(board: Board): Placement {
  return board.graph.grain === 'cluster' ? blocksOf(board.graph, board) : board.save();
}

/** Of the design that moved last. */
export function costsOf({ annealer }: AnnealPlayer): Costs {
  return {
    wiring: annealer.wiring.total(),
    criticalPathNs: annealer.timing.estimateCriticalPathNs(),
    flips: annealer.options.pull?.flips?.(annealer.board),
  };
}
