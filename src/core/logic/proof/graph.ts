/** The graph that a proof works in: the source's gates, gates for the LUTs that match none, and the proved equalities. */
import { type Aig, firstAndNode, type Literal, nodeCount } from '../aig.ts';
import { AigBuilder } from '../aig-builder.ts';
import { type Boundary, mapBoundary } from '../network.ts';

export class ProofGraph extends AigBuilder {
  readonly source: Boundary<Literal>;
  /** The nodes below this one are the source's. */
  readonly sourceEnd: number;
  /** Links the source nodes that are proved equal, or opposite, into rings. */
  readonly nextEqual: Int32Array;
  /** For each source node, an equal literal on a lower node, or its own. */
  private readonly equalTo: Int32Array;

  constructor(source: Aig) {
    super(firstAndNode(source) - 1);
    const literals = new Int32Array(nodeCount(source));
    const translate = (literal: Literal): Literal => literals[literal >> 1] ^ (literal & 1);
    for (let node = 0; node < literals.length; node++) {
      literals[node] =
        node < this.firstAnd
          ? 2 * node
          : this.and(translate(source.fanins[2 * node]), translate(source.fanins[2 * node + 1]));
    }
    this.source = mapBoundary(source, translate);
    this.sourceEnd = this.nodeCount;
    this.nextEqual = new Int32Array(this.sourceEnd).map((_, node) => node);
    this.equalTo = this.nextEqual.map((node) => 2 * node);
  }

  /** The lowest literal that is proved equal to this one. */
  resolve(literal: Literal): Literal {
    if (literal >> 1 >= this.sourceEnd) return literal;
    const { equalTo } = this;
    let lowest = literal;
    while (equalTo[lowest >> 1] >> 1 !== lowest >> 1) lowest = equalTo[lowest >> 1] ^ (lowest & 1);
    equalTo[literal >> 1] = lowest ^ (literal & 1);
    return lowest;
  }

  /** Records that two of the source's literals are proved equal. */
  merge(a: Literal, b: Literal): void {
    const low = Math.min(this.resolve(a), this.resolve(b));
    const high = Math.max(this.resolve(a), this.resolve(b));
    if (low === high) return;
    this.equalTo[high >> 1] = low ^ (high & 1);
    const next = this.nextEqual[low >> 1];
    this.nextEqual[low >> 1] = this.nextEqual[high >> 1];
    this.nextEqual[high >> 1] = next;
  }
}

/** A LUT whose inputs are literals of the graph. */
export interface GraphLut {
  readonly inputs: readonly Literal[];
  readonly table: Uint32Array;
}
