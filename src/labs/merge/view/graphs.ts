/** The pictures of a merge. A large design is shown around the part that was picked. */

import type { Graph, GraphEdge, GraphNode } from '../../../app/ui/graph/graph.ts';
import type { SignalId } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Dataflow, faninsOf, portsOf, type UnitId } from '../engine/dataflow.ts';
import type { MergedDesign } from '../engine/merge-designs.ts';
import { dataInputs, type Role, roleOf } from '../engine/regions.ts';

const MOST_NODES = 32;
const NEAR_NODES = 20;
/** Keeps a chain short enough to be read. */
const NEAR_STEPS = 3;

export const ROLE_COLOURS = { a: 'design-a', b: 'design-b', shared: 'accent', multiplexer: 'flip' } as const;

export interface Excerpt {
  readonly graph: Graph;
  /** Whether the graph has all the nodes that there are. */
  readonly isWhole: boolean;
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

/** The nodes nearest to `starts`, or all of them if they are few. */
function excerpt(nodes: readonly GraphNode[], edges: readonly GraphEdge[], starts: readonly string[]): Excerpt {
  if (nodes.length <= MOST_NODES) return { graph: { direction: 'right', nodes, edges }, isWhole: true };
  const neighbours = new Map(nodes.map(({ id }) => [id, [] as string[]]));
  for (const { from, to } of edges) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  const known = starts.filter((id) => neighbours.has(id)).slice(0, NEAR_NODES);
  const near = new Map((known.length > 0 ? known : [edges[0]?.to ?? nodes[0].id]).map((id) => [id, 0]));
  for (const [id, steps] of near) {
    // A signal with many readers would fill the picture by itself.
    for (const next of neighbours.get(id)?.slice(0, 6) ?? []) {
      if (near.size < NEAR_NODES && steps < NEAR_STEPS && !near.has(next)) near.set(next, steps + 1);
    }
  }
  const graph: Graph = {
    direction: 'right',
    nodes: nodes.filter(({ id }) => near.has(id)),
    edges: edges.filter(({ from, to }) => near.has(from) && near.has(to)),
  };
  return { graph, isWhole: false };
}

function distinctEdges(pairs: readonly (readonly [from: string, to: string])[]): GraphEdge[] {
  const edges = new Map(pairs.flatMap(([from, to]) => (from === to ? [] : [[`${from}\n${to}`, { from, to }]])));
  return [...edges.values()];
}

/** One design's units inside one instance, between its ports. The bits of a bus are one port. */
export function designGraph(merged: MergedDesign, side: 0 | 1, instance: UnitId, picked: UnitId): Excerpt {
  const flow: Dataflow = merged.flows[side];
  const { units, network, top } = flow;
  const holderOf = (signal: SignalId): UnitId => {
    let unit = units[signal].kind === 'input' ? NONE : signal;
    while (unit !== NONE && units[unit].parent !== instance) unit = units[unit].parent;
    return unit;
  };
  const ports = portsOf(flow, instance);
  const busOf = (name: string): string =>
    name.replace(/^(.*\D)\d+\]?$/, (_, stem: string) => `${stem.replace(/\[$/, '')}[…]`);
  const isBussed = ports.length > 8 && units.length > top + 1;
  const portNodes = new Map<string, GraphNode>();
  const portNode = (name: string, direction: 'input' | 'output'): string => {
    const label = isBussed ? busOf(name) : name;
    portNodes.set(`${direction} ${label}`, { id: `${direction} ${label}`, label, note: direction });
    return `${direction} ${label}`;
  };
  const inputOf = new Map(ports.toReversed().map(([name, signal]) => [signal, name]));
  const wires: [string, string][] = [];
  const held = new Set<UnitId>();
  for (let signal = network.inputs.length; signal < top; signal++) {
    const reader = holderOf(signal);
    if (reader === NONE) continue;
    held.add(reader);
    for (const fanin of faninsOf(flow, signal)) {
      const driver = holderOf(fanin);
      wires.push([
        driver === NONE ? portNode(inputOf.get(fanin) ?? units[fanin].name, 'input') : `${driver}`,
        `${reader}`,
      ]);
    }
  }
  for (const [name, signal] of ports)
    if (holderOf(signal) !== NONE) wires.push([`${holderOf(signal)}`, portNode(name, 'output')]);

  const outcomes = new Map(
    merged.matches.map((match, i) => [side === 0 ? match.a : match.b, merged.report.matches[i]]),
  );
  const nodes = [...held].map((unit): GraphNode => {
    const { name, type, position, kind } = units[unit];
    const match = outcomes.get(unit);
    const isKept = match !== undefined && !match.outcome.startsWith('dropped');
    const partner = isKept ? `matched with ${side === 0 ? match.b : match.a}` : 'not matched';
    return {
      id: `${unit}`,
      label: kind === 'instance' ? shortName(name) : `${shortName(name)} ${type.split(':')[0]}`,
      shape: 'box',
      colour: match?.outcome === 'shared' ? ROLE_COLOURS.shared : ROLE_COLOURS[side === 0 ? 'a' : 'b'],
      filled: kind === 'instance',
      dashed: kind !== 'instance' && match?.outcome !== 'shared',
      ring: unit === picked ? 'selected' : undefined,
      note: [kind === 'instance' ? `instance of ${type}` : type, position, partner].filter(Boolean).join(', '),
    };
  });
  return excerpt([...portNodes.values(), ...nodes], distinctEdges(wires), [`${picked}`]);
}

const ROLE_NOTES: Record<Role, string> = {
  input: 'input',
  mode: 'the mode',
  shared: 'shared',
  a: 'only in A',
  b: 'only in B',
  multiplexer: 'A’s signal in mode 0, B’s in mode 1',
};

/** The combined design, as the paper draws it: without the mode, which goes to every RC_DMux and RC_Mux. */
export function mergedGraph({ combined, flows, regions }: MergedDesign, picked: number): Excerpt {
  const nodes: GraphNode[] = [];
  const wires: [string, string][] = [];
  const regionOf = new Map<SignalId, number>();
  const members = regions.map(({ a, b, multiplexers, demultiplexed }, region) => {
    const inside = [...a, ...b, ...multiplexers];
    for (const signal of inside) regionOf.set(signal, region);
    const entries = demultiplexed.map((signal) => {
      const id = `${signal} into ${region}`;
      nodes.push({ id, label: 'RC_DMux', colour: ROLE_COLOURS.multiplexer, note: `into region ${region + 1}` });
      wires.push([`${signal}`, id]);
      return id;
    });
    return [...inside.map(String), ...entries];
  });
  for (const [signal, [inA, inB]] of combined.provenance.entries()) {
    const role = roleOf(combined, signal);
    const [id, note, region] = [`${signal}`, ROLE_NOTES[role], regionOf.get(signal)];
    if (role === 'mode') continue;
    if (role === 'multiplexer') nodes.push({ id, label: 'RC_Mux', colour: ROLE_COLOURS[role], filled: true, note });
    else {
      const { name, type } = inA === NONE ? flows[1].units[inB] : flows[0].units[inA];
      const owner = role === 'a' || role === 'b' ? `${role.toUpperCase()}: ` : '';
      const label = `${owner}${shortName(name)} ${type.split(':')[0]}`;
      const look = role === 'input' ? { label: name } : { label, shape: 'box' as const, colour: ROLE_COLOURS[role] };
      nodes.push({ id, ...look, dashed: role === 'a' || role === 'b', note: `${name}, ${note}` });
    }
    for (const input of dataInputs(combined, signal)) {
      const isOutside = region !== undefined && regionOf.get(input) !== region;
      wires.push([isOutside ? `${input} into ${region}` : `${input}`, id]);
    }
  }
  for (const { name, driver } of combined.network.outputs) {
    nodes.push({ id: `output ${name}`, label: name, note: 'output' });
    wires.push([`${driver}`, `output ${name}`]);
  }
  const { graph, isWhole } = excerpt(nodes, distinctEdges(wires), members[picked]?.toReversed() ?? []);
  const shaded = members.slice(picked, picked + 1).map((ids) => ({ nodes: ids, colour: ROLE_COLOURS.multiplexer }));
  return { graph: { ...graph, regions: shaded }, isWhole };
}
