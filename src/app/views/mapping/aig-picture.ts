/** Names the nodes of a watched mapping, and turns a neighbourhood of it into a graph to draw. */

import { firstAndNode, type Literal } from '../../../core/logic/aig.ts';
import { AigNeighbourhoods } from '../../../flow/watch/aig-neighbourhood.ts';
import type { MapMoment, SeenCut } from '../../../flow/watch/map-moment.ts';
import type { WatchedMapping } from '../../../flow/watch/watch-logic.ts';
import type { Graph, GraphEdge, GraphNode } from '../../ui/graph/graph.ts';

/** A gate that drives more outputs and flip-flops than this shows only the first few. */
const MOST_SINKS = 2;

interface Sink {
  readonly name: string;
  readonly role: string;
  readonly literal: Literal;
}

export interface Look {
  readonly centre: number;
  readonly budget: number;
  readonly cut: SeenCut | undefined;
  readonly isLut: Uint8Array;
  /** By node. */
  readonly rings: ReadonlyMap<number, string>;
}

export class AigPicture {
  private readonly mapping: WatchedMapping;
  private readonly neighbourhoods: AigNeighbourhoods;
  private readonly sourceNames: string[];
  private readonly sinks = new Map<number, Sink[]>();
  private readonly nodeOfSignal = new Map<string, number>();

  constructor(mapping: WatchedMapping) {
    const { inputs, flipFlops, outputs } = mapping.aig;
    this.mapping = mapping;
    this.neighbourhoods = new AigNeighbourhoods(mapping.aig);
    this.sourceNames = ['0', ...inputs, ...flipFlops.map(({ name }) => name)];
    for (const sink of [
      ...outputs.map(({ name, driver }) => ({ name, role: 'output', literal: driver })),
      ...flipFlops.map(({ name, data }) => ({ name, role: 'next state', literal: data })),
    ]) {
      this.sinks.set(sink.literal >> 1, [...(this.sinks.get(sink.literal >> 1) ?? []).slice(0, MOST_SINKS - 1), sink]);
    }
    for (const { name, driver } of outputs) this.nodeOfSignal.set(name, driver >> 1);
    for (const [node, name] of this.sourceNames.entries()) if (node > 0) this.nodeOfSignal.set(name, node);
    for (const [node, name] of mapping.lutNames) this.nodeOfSignal.set(name, node);
  }

  /** The mapper calls a LUT `n` and its node's number. A file's own LUTs may have such names, for other signals. */
  label(node: number): string {
    return this.sourceNames[node] ?? `${this.mapping.isUsed ? 'n' : 'g'}${node}`;
  }

  /** What the other views call a node, if they know it. */
  signalOf(node: number): string | undefined {
    if (node < firstAndNode(this.mapping.aig)) return node === 0 ? undefined : this.sourceNames[node];
    const output = this.sinks.get(node)?.find(({ role }) => role === 'output');
    return this.mapping.lutNames.find(([root]) => root === node)?.[1] ?? output?.name;
  }

  nodeOf(signal: string | undefined): number | undefined {
    return signal === undefined ? undefined : this.nodeOfSignal.get(signal);
  }

  graph(moment: MapMoment, { centre, budget, cut, isLut, rings }: Look): Graph {
    const { neighbourhoods } = this;
    const { aig } = this.mapping;
    const leavesOfCuts = moment.cutsOf(centre).map(({ leaves }) => leaves);
    const shown = neighbourhoods.around(centre, leavesOfCuts, budget);
    const cone = cut ? neighbourhoods.cone(centre, cut.leaves) : new Set<number>();
    const nodes: GraphNode[] = [];
    const edges: GraphEdge[] = [];
    const regions = [];
    for (const node of shown) {
      const isGate = node >= firstAndNode(aig);
      const chosen = moment.cutsOf(node).find(({ isChosen }) => isChosen);
      const isLeaf = cut?.leaves.includes(node);
      const notes = [
        isGate ? (isLut[node] ? 'LUT of the cover' : 'gate') : node > aig.inputs.length ? 'flip-flop' : 'input',
        isGate && (chosen ? `depth ${chosen.depth}` : 'no cut'),
        isLeaf && 'leaf of the cut',
        cone.has(node) && 'inside the cut',
      ];
      nodes.push({
        id: `${node}`,
        label: this.label(node),
        shape: isGate && !isLut[node] ? 'round' : 'box',
        colour: node === centre || isLeaf ? 'selected' : isLut[node] ? 'accent' : undefined,
        filled: isLut[node] === 1,
        dashed: isGate && chosen === undefined,
        ring: rings.get(node) ?? (node === centre ? 'selected' : undefined),
        note: notes.filter(Boolean).join(', '),
      });
      if (isLut[node] && chosen && node !== centre)
        regions.push({ nodes: [...neighbourhoods.cone(node, chosen.leaves)].map(String), colour: 'saving' });
      for (const literal of isGate ? aig.fanins.subarray(2 * node, 2 * node + 2) : []) {
        const emphasis = cone.has(node) && { colour: 'selected', bold: true };
        edges.push({ from: `${literal >> 1}`, to: `${node}`, inverted: (literal & 1) === 1, ...emphasis });
      }
      for (const [i, { name, role, literal }] of (isGate ? (this.sinks.get(node) ?? []) : []).entries()) {
        nodes.push({ id: `${node}.${i}`, label: name, shape: 'box', note: role });
        edges.push({ from: `${node}`, to: `${node}.${i}`, inverted: (literal & 1) === 1 });
      }
    }
    return { nodes, edges, regions: [...regions, { nodes: [...cone].map(String), colour: 'selected' }] };
  }
}
