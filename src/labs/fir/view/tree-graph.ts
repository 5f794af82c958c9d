/** A mode's adder trees as a graph. What does not fit is folded into boxes, as the paper folds it into triangles. */

import type { Graph, GraphEdge, GraphNode } from '../../../app/ui/graph/graph.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import type { FilterCircuit, FilterNode } from '../engine/circuits.ts';

export const TREE_COLOURS = {
  static: 'muted',
  cat: 'design-a',
  multiplier: 'flip',
  mat: 'design-b',
  kept: 'accent',
} as const;

const MOST_LEAVES = 12;

interface Tree {
  readonly id: string;
  readonly node: FilterNode;
  readonly role: 'static' | 'mat' | 'cat';
  readonly operands: readonly Tree[];
  readonly taps: number;
  readonly zeros: number;
  /** Whether it is a cluster that the mode before has too. */
  readonly isKept: boolean;
}

function treeOf(circuit: FilterCircuit, index: number, role: Tree['role'], isKept = false): Tree {
  const node = (role === 'static' ? circuit.static : circuit.reconfigurable)[index];
  if (node.kind === 'port')
    return treeOf(circuit, circuit.ports[node.port].node, 'mat', circuit.ports[node.port].isKept);
  const operands =
    node.kind === 'add'
      ? [node.left, node.right].map((operand) => treeOf(circuit, operand, role))
      : node.kind === 'multiply'
        ? [treeOf(circuit, node.operand, 'cat')]
        : [];
  const count = (kind: 'tap' | 'zero', of: 'taps' | 'zeros'): number =>
    operands.reduce((sum, operand) => sum + operand[of], Number(node.kind === kind));
  const id = `${role === 'static' ? 's' : 'r'}${index}`;
  return { id, node, role, operands, taps: count('tap', 'taps'), zeros: count('zero', 'zeros'), isKept };
}

function find(tree: Tree, id: string | undefined): Tree | undefined {
  return tree.id === id
    ? tree
    : tree.operands.reduce<Tree | undefined>((found, next) => found ?? find(next, id), undefined);
}

function nodeOf({ id, node, role, taps, zeros, isKept }: Tree, isFolded: boolean): GraphNode {
  const width = `${node.bits}b`;
  const look = {
    id,
    ring: isKept ? TREE_COLOURS.kept : undefined,
    colour: TREE_COLOURS[role],
    dashed: role === 'static',
  };
  const note = (what: string): string =>
    `${what}, ${node.bits} bits wide${isKept ? '; the mode before has this cluster too' : ''}`;
  if (isFolded) {
    const contents = `${formatCountOf(taps, 'tap')}${zeros > 0 ? ` and ${formatCountOf(zeros, 'zero')}` : ''}`;
    return { ...look, label: `Σ${taps} · ${width}`, shape: 'box', note: note(`a tree of ${contents}`) };
  }
  if (node.kind === 'multiply') {
    const label = `×${node.coefficient} · ${width}`.replace('-', '−');
    return { ...look, label, colour: TREE_COLOURS.multiplier, filled: true, note: note('a multiplier') };
  }
  if (node.kind === 'add')
    return {
      ...look,
      label: `+ ${width}`,
      note: note(`${role === 'static' ? 'a static' : `a ${role.toUpperCase()}`} adder`),
    };
  if (node.kind === 'tap')
    return {
      ...look,
      label: `x[${node.delay === 0 ? '' : '−'}${node.delay}] ${width}`,
      colour: undefined,
      note: note(`the sample ${node.delay} clocks ago`),
    };
  return { ...look, label: '0', colour: undefined, dashed: true, note: 'not used in this mode' };
}

/** From the node `rootId`, or else from the output. */
export function treeGraph(circuit: FilterCircuit, rootId: string | undefined): Graph {
  const whole = treeOf(circuit, circuit.static.length - 1, 'static');
  const root = find(whole, rootId) ?? whole;
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const queue = [root];
  let leaves = 1;
  for (const tree of queue) {
    const size = tree.taps + tree.zeros;
    const isPerfect =
      tree.role === 'cat' &&
      root.role !== 'cat' &&
      root.taps + root.zeros > MOST_LEAVES &&
      size > 2 &&
      (size & (size - 1)) === 0;
    const isFolded =
      tree.operands.length === 2 && tree !== root && (isPerfect || tree.taps === 0 || leaves >= MOST_LEAVES);
    nodes.push(nodeOf(tree, isFolded));
    if (isFolded) continue;
    leaves += Math.max(0, tree.operands.length - 1);
    queue.push(...tree.operands);
    edges.push(...tree.operands.map(({ id }) => ({ from: id, to: tree.id })));
  }
  return { nodes, edges };
}
