/**
 * Derives the tables of tunable LUTs as functions of the parameters: Bruneel, Heirman and Stroobandt, "Dynamic Data
 * Folding with Parameterizable FPGA Configurations", 2011, figure 9. The paper copies each cone once for each address.
 * Here the cones on the same leaves share one copy, so a carry chain is walked once and not once for each of its bits.
 */
import { group } from 'd3-array';
import { type Aig, type Literal, nodeCount } from '../../../core/logic/aig.ts';
import type { AigBuilder } from '../../../core/logic/aig-builder.ts';
import type { TunableCone } from '../../../core/map/cover-to-network.ts';
import { NONE } from '../../../core/support/id.ts';

/** For each cone, a literal of `builder` for each address. `copyOf` gives the builder's literal for a parameter node's. */
export function buildTables(
  aig: Aig,
  cones: readonly TunableCone[],
  builder: AigBuilder,
  isParameter: Uint8Array,
  copyOf: (literal: Literal) => Literal,
): Int32Array[] {
  const { fanins } = aig;
  const onSameLeaves = group(cones.keys(), (i) => cones[i].leaves.join());
  const tables = new Array<Int32Array>(cones.length);
  /** For each node of the present cones: where its literals, one for each value of the leaves, begin in `cofactors`. */
  const placeOf = new Int32Array(nodeCount(aig)).fill(NONE);
  for (const members of onSameLeaves.values()) {
    const { leaves } = cones[members[0]];
    const size = 1 << leaves.length;
    const nodes = [...leaves];
    for (const leaf of leaves) placeOf[leaf] = 0;
    const reach = (node: number): void => {
      if (!isParameter[node] && placeOf[node] === NONE) placeOf[node] = nodes.push(node);
    };
    for (const i of members) reach(cones[i].root >> 1);
    for (let at = leaves.length; at < nodes.length; at++) {
      reach(fanins[2 * nodes[at]] >> 1);
      reach(fanins[2 * nodes[at] + 1] >> 1);
    }
    const ordered = Int32Array.from(nodes);
    ordered.subarray(leaves.length).sort();
    const cofactors = new Int32Array(ordered.length * size);
    const cofactor = (literal: Literal, values: number): Literal =>
      isParameter[literal >> 1] ? copyOf(literal) : cofactors[placeOf[literal >> 1] + values] ^ (literal & 1);
    for (let at = 0; at < ordered.length; at++) {
      const node = ordered[at];
      placeOf[node] = at * size;
      for (let values = 0; values < size; values++) {
        cofactors[at * size + values] =
          at < leaves.length
            ? (values >> at) & 1
            : builder.and(cofactor(fanins[2 * node], values), cofactor(fanins[2 * node + 1], values));
      }
    }
    for (const i of members) {
      const { root, pins, invertedLeaves } = cones[i];
      const leafValues = (address: number): number =>
        pins.reduce(
          (values, pin, leaf) => (pin === NONE ? values : values ^ (((address >> pin) & 1) << leaf)),
          invertedLeaves,
        );
      tables[i] = new Int32Array(1 << (1 + Math.max(NONE, ...pins))).map((_, address) =>
        cofactor(root, leafValues(address)),
      );
    }
    for (const node of nodes) placeOf[node] = NONE;
  }
  return tables;
}
