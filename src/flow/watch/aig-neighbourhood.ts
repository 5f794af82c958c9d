/** The part of an AIG that is worth drawing around a node. */
import { type Aig, firstAndNode, nodeCount } from '../../core/logic/aig.ts';
import { type Groups, groupBy, membersOf } from '../../core/support/groups.ts';
import { NONE } from '../../core/support/id.ts';

/** A node with more readers than this would fill the drawing with them. */
const MOST_READERS = 4;
/** The gates of a cut that has lost a redundant leaf reach down to the inputs, so the walk needs a bound. */
const LARGEST_CONE = 40;

export class AigNeighbourhoods {
  private readonly aig: Aig;
  /** For each node, the indices into `fanins` that name it. */
  private readonly uses: Groups;

  constructor(aig: Aig) {
    const firstEdge = 2 * firstAndNode(aig);
    this.aig = aig;
    this.uses = groupBy(
      aig.fanins.map((literal, edge) => (edge < firstEdge ? NONE : literal >> 1)),
      nodeCount(aig),
    );
  }

  faninsOf(node: number): number[] {
    return node < firstAndNode(this.aig) ? [] : [this.aig.fanins[2 * node] >> 1, this.aig.fanins[2 * node + 1] >> 1];
  }

  /** The gates between a root and a cut's leaves, with the root. */
  cone(root: number, leaves: readonly number[]): Set<number> {
    const cone = new Set([root]);
    for (const node of cone) {
      for (const fanin of this.faninsOf(node)) {
        if (cone.size < LARGEST_CONE && fanin >= firstAndNode(this.aig) && !leaves.includes(fanin)) cone.add(fanin);
      }
    }
    return cone;
  }

  /**
   * In rising order: the centre, all that its cuts span, its readers, and then the nearest others up to `budget`.
   * It is the whole graph if that fits.
   */
  around(centre: number, cuts: readonly (readonly number[])[], budget: number): number[] {
    const count = nodeCount(this.aig);
    if (count - 1 <= budget) return Array.from({ length: count - 1 }, (_, i) => i + 1);
    const readersOf = (node: number): number[] =>
      Array.from(membersOf(this.uses, node).subarray(0, MOST_READERS), (edge) => edge >> 1);
    const spanned = cuts.flatMap((leaves) => [...this.cone(centre, leaves), ...leaves]);
    const nodes = new Set([centre, ...spanned, ...readersOf(centre)]);
    for (const neighboursOf of [(node: number) => this.faninsOf(node), readersOf]) {
      for (const node of nodes) for (const other of neighboursOf(node)) if (nodes.size < budget) nodes.add(other);
    }
    return [...nodes].sort((a, b) => a - b);
  }
}
