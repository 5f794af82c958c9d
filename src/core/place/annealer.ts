/**
 * T-VPlace: simulated annealing under a self-normalizing blend of wiring and timing. Figure 2 and equation 9 of
 * Marquardt, Betz and Rose, "Timing-Driven Placement for FPGAs", 2000.
 *
 * The paper divides both terms by their latest totals. Here both are then multiplied by the wiring total, which
 * changes no decision and leaves costs and temperatures in tiles of wire. The same annealer moves whole clusters
 * or single elements, and takes an optional pull towards another design.
 */

import type { SiteGrid, TileId } from '../device/site-grid.ts';
import type { Placement } from '../netlist/implementation.ts';
import { NONE } from '../support/id.ts';
import { Random } from '../support/random.ts';
import type { BlockGraph, PieceId } from './block-graph.ts';
import { Board, Move } from './board.ts';
import { MoveGenerator, type MoveOptions } from './moves.ts';
import { adaptiveCooling, nextRangeLimit, risingExponent } from './schedule.ts';
import { TimingCost } from './timing-cost.ts';
import { WireCost } from './wire-cost.ts';

/** A further cost of each piece's place, in tiles of wire. */
export interface Pull {
  /** About the most that a move of logic gains. A move that is worse by more is refused without asking. */
  readonly mostGain: number;
  readonly slotsMatter: boolean;
  /** With all other pieces where `board` has them. */
  costAt(piece: PieceId, tile: TileId, slot: number, board: Board): number;
  /** For someone who watches: the flips that it expects of the whole design. */
  flips?(board: Board): number;
}

export interface AnnealOptions {
  readonly seed: number;
  /** λ: 0 places for wirelength alone, 1 for timing alone. */
  readonly tradeOff: number;
  /** The criticality exponent at the end. */
  readonly criticalityExponent: number;
  /** The share of a connection's weight that outlasts an analysis; 0 in the paper. */
  readonly criticalityMemory: number;
  /** Temperatures between timing analyses; may be a fraction. */
  readonly timingInterval: number;
  readonly movesPerTemperature: number;
  readonly directedShare: number;
  /** Without it, the anneal melts its start and cools by VPR's adaptive schedule. */
  readonly reheat?: { readonly temperature: number; readonly cooling: number; readonly rangeLimit: number };
  /** Each temperature against the one before, in place of the schedule's own rate. */
  readonly cooling?: number;
  /** A factor on the first temperature. */
  readonly heat?: number;
  /** Below this comes one last round that accepts no uphill move. */
  readonly finalTemperature: number;
  readonly delayTableNs: Float64Array;
  readonly fixed?: Uint8Array;
  /** The `tileX` between which logic must stay. */
  readonly columns?: MoveOptions['columns'];
  readonly pull?: Pull;
}

/** The numbers that, with the placement and the timing weights, fix the rest of an anneal. */
export interface AnnealState {
  temperature: number;
  rangeLimit: number;
  /** All moves so far, and those at this temperature. */
  moves: number;
  movesHere: number;
  /** All moves so far that were made. */
  accepted: number;
  /** Of the moves drawn at random at this temperature. */
  triedHere: number;
  acceptedHere: number;
  /** The share of them that the last whole temperature accepted. */
  acceptance: number;
  movesUntilAnalysis: number;
  /** Tiles of wire for each unit of timing cost. */
  timingScale: number;
  done: boolean;
}

export interface AnnealSnapshot {
  readonly state: Readonly<AnnealState>;
  readonly placement: Placement;
  readonly weights: Float64Array;
  readonly random: number;
}

/** What a move would add to the cost, term by term, each already weighted: in tiles of wire. */
export interface MovePrice {
  readonly wiring: number;
  readonly timing: number;
  readonly pull: number;
  /** The tolerance that the move needs: the sum of the terms, unless a pull gains more than its `mostGain`. */
  readonly hurdle: number;
  /** What forbids the move at any temperature: a cluster's inputs, or its one clock. */
  readonly obstacle: 'inputs' | 'clock' | undefined;
}

/** The next move, before it is judged. */
export interface Proposal {
  readonly move: Move;
  readonly isDirected: boolean;
  /** The most that it may cost, as drawn for it by Metropolis's rule. */
  readonly tolerance: number;
}

/** The first temperature, in standard deviations of a random move's cost: hot enough to accept most. */
const MELTING_DEVIATIONS = 1;

export class Annealer {
  readonly board: Board;
  readonly wiring: WireCost;
  readonly timing: TimingCost;
  readonly state: AnnealState;
  readonly options: AnnealOptions;
  private readonly random: Random;
  private readonly generator: MoveGenerator;
  private readonly move = new Move();
  private readonly pull: Pull | undefined;
  private readonly wiringScale: number;
  private readonly checksClocks: boolean;
  /** Clusters are legal wherever they go; single elements must fit their tile's inputs. */
  private readonly inputLimit: number;
  private readonly firstTemperature: number;

  constructor(graph: BlockGraph, floorplan: SiteGrid, start: Placement, options: AnnealOptions) {
    const { pull, reheat } = options;
    this.options = options;
    this.pull = pull;
    this.random = new Random(options.seed);
    this.board = new Board(graph, floorplan, start);
    this.wiring = new WireCost(this.board);
    this.timing = new TimingCost(this.board, options.delayTableNs);
    this.generator = new MoveGenerator(this.board, this.random, {
      ...options,
      slotsMatter: pull?.slotsMatter ?? false,
    });
    this.wiringScale = 1 - options.tradeOff;
    this.checksClocks = graph.grain === 'element' && graph.netlist.domains.length > 1;
    this.inputLimit = graph.grain === 'element' ? floorplan.technology.clusterInputs : 0x3fff_ffff;
    this.state = {
      temperature: 0.5,
      rangeLimit: Math.min(floorplan.extent, reheat?.rangeLimit ?? floorplan.extent),
      moves: 0,
      movesHere: 0,
      accepted: 0,
      triedHere: 0,
      acceptedHere: 0,
      acceptance: 0,
      movesUntilAnalysis: 0,
      timingScale: 0.5,
      done: this.generator.movable.length === 0,
    };
    this.analyzeTiming(0);
    this.firstTemperature = (options.heat ?? 1) * (reheat?.temperature ?? MELTING_DEVIATIONS * this.moveDeviation());
    this.state.temperature = this.firstTemperature;
  }

  /** From 0 to 1, by how far the temperature has fallen. */
  get progress(): number {
    const { temperature, done } = this.state;
    const { finalTemperature } = this.options;
    if (done || temperature <= finalTemperature) return 1;
    return Math.log(this.firstTemperature / temperature) / Math.log(this.firstTemperature / finalTemperature);
  }

  /** Tries `moveCount` moves, or as many as are left. */
  step(moveCount: number): void {
    const { state, options } = this;
    for (let left = moveCount; left > 0 && !state.done; ) {
      const batch = Math.min(left, options.movesPerTemperature - state.movesHere, state.movesUntilAnalysis);
      this.tryMoves(batch, state.temperature, Math.floor(state.rangeLimit));
      left -= batch;
      state.moves += batch;
      state.movesHere += batch;
      state.movesUntilAnalysis -= batch;
      if (state.movesHere === options.movesPerTemperature) this.cool();
      if (state.movesUntilAnalysis === 0) this.analyzeTiming(options.criticalityMemory);
    }
  }

  /** Finishes the present temperature. */
  stepTemperature(): void {
    this.step(this.options.movesPerTemperature - this.state.movesHere);
  }

  /** What `step(1)` will try; undefined if its draw gives no move. Nothing changes. */
  peek(): Proposal | undefined {
    const { generator, random, state } = this;
    const move = new Move();
    const before = random.state;
    const isMove = generator.propose(move, state.moves, Math.floor(state.rangeLimit));
    const tolerance = state.temperature * random.tolerance();
    random.state = before;
    return isMove ? { move, isDirected: !generator.wasUniform, tolerance } : undefined;
  }

  /** Prices any move as the anneal would. Nothing changes. */
  price(move: Move): MovePrice {
    const { pull: pulling, wiringScale } = this;
    const changesTile = move.fromTile !== move.toTile;
    const wiring = changesTile ? wiringScale * this.wiring.delta(move) : 0;
    const timing = changesTile ? this.state.timingScale * this.timing.delta(move) : 0;
    const pull = pulling === undefined ? 0 : wiringScale * this.pullDelta(pulling, move);
    const isCapped = pulling !== undefined && move.piece < this.board.graph.logicCount;
    const hurdle = wiring + timing + (isCapped ? Math.max(pull, -wiringScale * pulling.mostGain) : pull);
    if (!changesTile || this.isLegal(move)) return { wiring, timing, pull, hurdle, obstacle: undefined };
    return { wiring, timing, pull, hurdle, obstacle: this.fitsInputs(move) ? 'clock' : 'inputs' };
  }

  /** Makes a move whatever it costs. It must have no obstacle. */
  force(move: Move): void {
    if (move.fromTile !== move.toTile) {
      this.wiring.delta(move);
      this.wiring.commit(move);
    }
    this.board.apply(move);
  }

  snapshot(): AnnealSnapshot {
    const weights = this.timing.weight.slice();
    return { state: { ...this.state }, placement: this.board.save(), weights, random: this.random.state };
  }

  restore({ state, placement, weights, random }: AnnealSnapshot): void {
    Object.assign(this.state, state);
    this.random.state = random;
    this.board.load(placement);
    this.wiring.recompute();
    this.timing.weight.set(weights);
    this.timing.tie();
  }

  private tryMoves(count: number, temperature: number, range: number): void {
    const { generator, move, random } = this;
    const first = (this.state.moves % generator.movable.length) | 0;
    let tried = 0;
    let accepted = 0;
    let made = 0;
    for (let turn = first; turn < first + count; turn++) {
      if (!generator.propose(move, turn, range)) continue;
      const changesTile = move.fromTile !== move.toTile;
      const counts = generator.wasUniform && changesTile ? 1 : 0;
      tried += counts;
      const tolerance = temperature * random.tolerance();
      if (!(generator.chain === undefined ? this.tryMove(move, tolerance) : this.tryChain(generator.chain, tolerance)))
        continue;
      accepted += counts;
      made++;
    }
    this.state.accepted += made;
    this.state.triedHere += tried;
    this.state.acceptedHere += accepted;
  }

  private tryMove(move: Move, tolerance: number): boolean {
    if (this.costOf(move, tolerance) > tolerance) return false;
    if (move.fromTile !== move.toTile) {
      if (!this.isLegal(move)) return false;
      this.wiring.commit(move);
    }
    this.board.apply(move);
    return true;
  }

  /** The clusters of a carry chain move together, or not at all. */
  private tryChain(moves: readonly Move[], tolerance: number): boolean {
    let delta = 0;
    for (const move of moves) {
      delta += this.costOf(move, Number.POSITIVE_INFINITY);
      this.force(move);
    }
    if (delta <= tolerance) return true;
    for (const move of moves) this.force(Object.assign(move, { fromTile: move.toTile, toTile: move.fromTile }));
    return false;
  }

  /** Exact, unless it is far above `tolerance`. */
  private costOf(move: Move, tolerance: number): number {
    const { pull, board } = this;
    let delta = 0;
    if (move.fromTile !== move.toTile) {
      delta = this.wiringScale * this.wiring.delta(move) + this.state.timingScale * this.timing.delta(move);
    }
    if (pull === undefined) return delta;
    if (move.piece < board.graph.logicCount && delta - this.wiringScale * pull.mostGain > tolerance) return delta;
    return delta + this.wiringScale * this.pullDelta(pull, move);
  }

  private pullDelta(pull: Pull, move: Move): number {
    const { board } = this;
    const { piece, other, fromTile, fromSlot, toTile, toSlot } = move;
    // The pull may depend on where neighbours are, so the move is made, priced and taken back.
    let pulled = -pull.costAt(piece, fromTile, fromSlot, board);
    if (other !== NONE) pulled -= pull.costAt(other, toTile, toSlot, board);
    board.apply(move);
    pulled += pull.costAt(piece, toTile, toSlot, board);
    if (other !== NONE) pulled += pull.costAt(other, fromTile, fromSlot, board);
    board.undo(move);
    return pulled;
  }

  /** Of the move that was priced last. */
  private fitsInputs({ fromTile, toTile }: Move): boolean {
    const { inputsAt, extraInputsFrom, extraInputsTo } = this.wiring;
    return (
      inputsAt[fromTile] + extraInputsFrom <= this.inputLimit && inputsAt[toTile] + extraInputsTo <= this.inputLimit
    );
  }

  private isLegal(move: Move): boolean {
    const { piece, other, fromTile, toTile } = move;
    if (piece >= this.board.graph.logicCount) return true;
    if (!this.fitsInputs(move)) return false;
    if (!this.checksClocks) return true;
    return this.sharesClock(piece, toTile, other) && (other === NONE || this.sharesClock(other, fromTile, piece));
  }

  private sharesClock(element: PieceId, tile: TileId, leaving: PieceId): boolean {
    const { domainOf } = this.board.graph.netlist;
    if (domainOf[element] === NONE) return true;
    for (let slot = 0; slot < this.board.logicSlots; slot++) {
      const there = this.board.pieceAt(tile, slot);
      if (there !== NONE && there !== leaving && domainOf[there] !== NONE) return domainOf[there] === domainOf[element];
    }
    return true;
  }

  private cool(): void {
    const { state, options } = this;
    const acceptance = state.acceptedHere / Math.max(1, state.triedHere);
    const cooling = options.cooling ?? options.reheat?.cooling ?? adaptiveCooling(acceptance, state.rangeLimit);
    const cooler = state.temperature * cooling;
    state.acceptance = acceptance;
    state.done = state.temperature === 0;
    state.temperature = cooler < options.finalTemperature ? 0 : cooler;
    state.rangeLimit = nextRangeLimit(state.rangeLimit, acceptance, this.board.floorplan.extent);
    state.movesHere = 0;
    state.triedHere = 0;
    state.acceptedHere = 0;
  }

  private analyzeTiming(memory: number): void {
    const { state, options } = this;
    state.movesUntilAnalysis = Math.max(1, Math.round(options.timingInterval * options.movesPerTemperature));
    state.timingScale = 0;
    if (options.tradeOff === 0) return;
    const exponent = risingExponent(options.criticalityExponent, state.rangeLimit, this.board.floorplan.extent);
    const timingTotal = this.timing.reweigh(exponent, memory);
    if (timingTotal > 0) state.timingScale = (options.tradeOff * this.wiring.total()) / timingTotal;
  }

  private moveDeviation(): number {
    let squares = 0;
    let count = 0;
    for (let turn = 0; turn < this.generator.movable.length; turn++) {
      if (!this.generator.propose(this.move, turn, this.board.floorplan.extent)) continue;
      const delta = this.costOf(this.move, Number.POSITIVE_INFINITY);
      squares += delta * delta;
      count++;
    }
    return count === 0 ? 0 : Math.sqrt(squares / count);
  }
}
