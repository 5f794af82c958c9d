/** Builds an and-inverter graph with structural hashing: asking twice for the same gate gives the same node. */
import { mix } from '../support/random.ts';
import { type Aig, FALSE, type Literal, TRUE } from './aig.ts';
import type { Boundary } from './network.ts';

const INITIAL_GATES = 256;

export class AigBuilder {
  /** The first AND node; nodes 1 to `firstAnd - 1` are the inputs and flip-flops. */
  readonly firstAnd: number;
  nodeCount: number;
  /** As in `Aig`, with room to spare. Replaced when it grows, so do not hold on to it across `and`. */
  fanins: Int32Array;
  private levels: Int32Array;
  /** Open addressing over AND nodes, 0 where empty, and never more than half full. */
  private buckets = new Int32Array(2 * INITIAL_GATES);

  constructor(inputAndFlipFlopCount: number) {
    this.firstAnd = 1 + inputAndFlipFlopCount;
    this.nodeCount = this.firstAnd;
    this.fanins = new Int32Array(2 * (this.firstAnd + INITIAL_GATES));
    this.levels = new Int32Array(this.firstAnd + INITIAL_GATES);
  }

  /** The literal of an input, or of a flip-flop counted on from the inputs. */
  variable(index: number): Literal {
    return 2 * (1 + index);
  }

  and(a: Literal, b: Literal): Literal {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    if (low === FALSE || low === (high ^ 1)) return FALSE;
    if (low === TRUE || low === high) return high;
    if (this.nodeCount === this.levels.length) this.grow();
    const bucket = this.bucketOf(low, high);
    if (this.buckets[bucket] === 0) {
      const node = this.nodeCount++;
      this.fanins[2 * node] = low;
      this.fanins[2 * node + 1] = high;
      this.levels[node] = 1 + Math.max(this.levels[low >> 1], this.levels[high >> 1]);
      this.buckets[bucket] = node;
    }
    return 2 * this.buckets[bucket];
  }

  /** The node that already computes this AND, or 0 if there is none. */
  find(a: Literal, b: Literal): number {
    return this.buckets[this.bucketOf(Math.min(a, b), Math.max(a, b))];
  }

  or(a: Literal, b: Literal): Literal {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: Literal, b: Literal): Literal {
    const inverted = (a ^ b) & 1;
    return this.or(this.and(a & ~1, b | 1), this.and(a | 1, b & ~1)) ^ inverted;
  }

  mux(select: Literal, whenZero: Literal, whenOne: Literal): Literal {
    if (whenZero === whenOne) return whenZero;
    if (whenZero === (whenOne ^ 1)) return this.xor(select, whenZero);
    if (whenZero === TRUE) return this.or(select ^ 1, whenOne);
    if (whenOne === TRUE) return this.or(select, whenZero);
    return this.or(this.and(select ^ 1, whenZero), this.and(select, whenOne));
  }

  andAll(literals: readonly Literal[]): Literal {
    return this.shallowestTree(literals, (a, b) => this.and(a, b)) ?? TRUE;
  }

  orAll(literals: readonly Literal[]): Literal {
    return this.shallowestTree(literals, (a, b) => this.or(a, b)) ?? FALSE;
  }

  xorAll(literals: readonly Literal[]): Literal {
    return this.shallowestTree(literals, (a, b) => this.xor(a, b)) ?? FALSE;
  }

  finish(boundary: Boundary<Literal>): Aig {
    const { name, inputs, flipFlops, outputs } = boundary;
    return { name, inputs, flipFlops, outputs, fanins: this.fanins.slice(0, 2 * this.nodeCount) };
  }

  /** Huffman's two queues: always joins the two shallowest operands. */
  private shallowestTree(literals: readonly Literal[], join: (a: Literal, b: Literal) => Literal): Literal | undefined {
    if (literals.length <= 2) return literals.length === 2 ? join(literals[0], literals[1]) : literals[0];
    const level = (literal: Literal): number => this.levels[literal >> 1];
    const given = literals.toSorted((a, b) => level(a) - level(b));
    const joined: Literal[] = [];
    let nextGiven = 0;
    let nextJoined = 0;
    const take = (): Literal =>
      nextJoined === joined.length || (nextGiven < given.length && level(given[nextGiven]) <= level(joined[nextJoined]))
        ? given[nextGiven++]
        : joined[nextJoined++];
    while (joined.length < given.length - 1) joined.push(join(take(), take()));
    return joined.at(-1);
  }

  private bucketOf(low: Literal, high: Literal): number {
    const { buckets, fanins } = this;
    const mask = buckets.length - 1;
    for (let bucket = mix(Math.imul(low, 0x9e3779b1) + high) & mask; ; bucket = (bucket + 1) & mask) {
      const node = buckets[bucket];
      if (node === 0 || (fanins[2 * node] === low && fanins[2 * node + 1] === high)) return bucket;
    }
  }

  private grow(): void {
    const { fanins, levels } = this;
    const gateRoom = this.buckets.length;
    this.fanins = new Int32Array(2 * (this.firstAnd + gateRoom));
    this.fanins.set(fanins);
    this.levels = new Int32Array(this.firstAnd + gateRoom);
    this.levels.set(levels);
    this.buckets = new Int32Array(2 * gateRoom);
    for (let node = this.firstAnd; node < this.nodeCount; node++) {
      this.buckets[this.bucketOf(fanins[2 * node], fanins[2 * node + 1])] = node;
    }
  }
}
