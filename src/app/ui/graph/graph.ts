/** A graph to draw. Colours are names of the theme's variables; give each a second signal, such as `dashed`. */
import type { GraphShape } from '../../../flow/presentation/graph-layout.ts';

export interface GraphNode {
  readonly id: string;
  /** A long one is shortened in the picture. */
  readonly label: string;
  /** By default `round`. */
  readonly shape?: 'round' | 'box';
  readonly colour?: string;
  /** In its colour, with the label reversed. */
  readonly filled?: boolean;
  readonly dashed?: boolean;
  /** The colour of a ring around it. */
  readonly ring?: string;
  /** What the line under the picture, and the table, say of it. */
  readonly note?: string;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** Up to three characters, written on it. */
  readonly label?: string;
  readonly colour?: string;
  readonly bold?: boolean;
  readonly dashed?: boolean;
  /** It ends in a bubble and not in an arrow. */
  readonly inverted?: boolean;
}

/** Shaded behind the graph, with the edges among them: the gates of a cut, the elements of a cluster. */
export interface GraphRegion {
  readonly nodes: readonly string[];
  readonly colour: string;
}

/** An edge to a node that is not listed is left out. A few hundred nodes are the most that lay out quickly. */
export interface Graph {
  /** Which way the edges point; by default, up. */
  readonly direction?: GraphShape['direction'];
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly regions?: readonly GraphRegion[];
}

const LONGEST_LABEL = 14;
const CHARACTER_WIDTH = 7;
const NODE_HEIGHT = 28;
export const EDGE_LABEL = { width: 26, height: 14 };

export function shortLabel({ label }: GraphNode): string {
  const half = LONGEST_LABEL / 2;
  return label.length > LONGEST_LABEL ? `${label.slice(0, half - 1)}…${label.slice(-half)}` : label;
}

export function sizeOf(node: GraphNode): { width: number; height: number } {
  return { width: Math.max(NODE_HEIGHT, 12 + CHARACTER_WIDTH * shortLabel(node).length), height: NODE_HEIGHT };
}
