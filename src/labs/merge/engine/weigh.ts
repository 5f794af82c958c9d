/** Weights by type, position and depth between the units of one level (Shirazi, Luk and Cheung, section 3.2). */
import { groupBy, membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Dataflow, faninsOf, isInside, portsOf, type UnitId } from './dataflow.ts';
import { depthFinder, reversed } from './depths.ts';
import type { MergeOptions } from './options.ts';

export type Both<Value> = readonly [a: Value, b: Value];

/** An edge of the bipartite graph. `weight` is the sum of the three before it. */
export interface Edge {
  readonly a: UnitId;
  readonly b: UnitId;
  readonly type: number;
  readonly position: number;
  readonly depth: number;
  readonly weight: number;
}

/** One design's side of a level: its units, and how they are wired to each other and to the level's ports. */
export interface Level {
  readonly units: readonly UnitId[];
  readonly successors: readonly number[][];
  /** By the name of a port, the units next to it. */
  readonly inputs: ReadonlyMap<string, readonly number[]>;
  readonly outputs: ReadonlyMap<string, readonly number[]>;
}

/** Time grows with the ports, so a level with more takes an even sample of them. */
const MOST_PORTS = 256;

/** The units directly inside an instance; or, for a `flat` top, all gates and flip-flops. `signals` are those inside. */
export function levelOf(flow: Dataflow, instance: UnitId, signals: readonly UnitId[], isFlat: boolean): Level {
  const indexOf = new Map<UnitId, number>();
  const holder = new Map<UnitId, number>();
  for (const signal of signals) {
    let unit = signal;
    while (!isFlat && flow.units[unit].parent !== instance) unit = flow.units[unit].parent;
    if (!indexOf.has(unit)) indexOf.set(unit, indexOf.size);
    holder.set(signal, indexOf.get(unit) as number);
  }
  const successors = Array.from(indexOf, () => new Set<number>());
  const readers = new Map<UnitId, number[]>();
  for (const [signal, reader] of holder) {
    for (const fanin of faninsOf(flow, signal)) {
      const driver = holder.get(fanin);
      if (driver !== undefined) successors[driver].add(reader);
      else if (readers.get(fanin)?.push(reader) === undefined) readers.set(fanin, [reader]);
    }
  }
  const ports = portsOf(flow, instance);
  const isOwn = (signal: UnitId): boolean => flow.units[signal].kind !== 'input' && isInside(flow, signal, instance);
  return {
    units: [...indexOf.keys()],
    successors: successors.map((next) => [...next]),
    inputs: new Map(ports.flatMap(([name, signal]) => (isOwn(signal) ? [] : [[name, readers.get(signal) ?? []]]))),
    outputs: new Map(
      ports.flatMap(([name, signal]) => (isOwn(signal) ? [[name, [holder.get(signal) as number]]] : [])),
    ),
  };
}

/** Weighs one unit of A at a time against all of B's. */
export class Weigher {
  /** After `weighRow`, the weight to each unit of B's level; 0 where the two are not of a kind. */
  readonly row: Int32Array;
  private readonly depthRow: Int32Array;
  private readonly levels: Both<Level>;
  private readonly options: MergeOptions;
  /** Numbers that are equal where the units' kinds, types and positions are; and their groups of similar types. */
  private readonly traits: Both<Record<'kind' | 'type' | 'position' | 'groups', Int32Array>>;
  /** For each matched port, the depth of A's units, and B's units by depth. */
  private readonly ports: { weight: number; depths: Int32Array; byDepth: ReturnType<typeof groupBy> }[];

  constructor(flows: Both<Dataflow>, levels: Both<Level>, options: MergeOptions) {
    this.levels = levels;
    this.options = options;
    this.row = new Int32Array(levels[1].units.length);
    this.depthRow = new Int32Array(this.row.length);
    const codes = new Map<string, number>();
    const code = (text: string): number => codes.get(text) ?? codes.set(text, codes.size).size - 1;
    const groupOf = similarityGroups(options.similar);
    const traitsOf = (side: 0 | 1) => {
      const units = levels[side].units.map((unit) => flows[side].units[unit]);
      return {
        // Flip-flops with another edge or start value can never be one.
        kind: Int32Array.from(units, ({ kind, type }) => code(kind === 'flip-flop' ? type : kind)),
        type: Int32Array.from(units, ({ type }) => code(type)),
        position: Int32Array.from(units, ({ position }) => (position === undefined ? NONE : code(position))),
        groups: Int32Array.from(
          units,
          ({ type }) => groupOf.get(type.toLowerCase()) ?? groupOf.get(stem(type)) ?? NONE,
        ),
      };
    };
    this.traits = [traitsOf(0), traitsOf(1)];

    const depthsFrom = (side: 'inputs' | 'outputs', weight: number) => {
      const names = weight === 0 ? [] : [...levels[0][side].keys()].filter((name) => levels[1][side].has(name));
      if (names.length === 0) return [];
      const finders = levels.map(({ successors }) =>
        depthFinder(side === 'inputs' ? successors : reversed(successors)),
      );
      const stride = Math.ceil(names.length / MOST_PORTS);
      return names
        .filter((_, i) => i % stride === 0)
        .map((name) => {
          const [depths, others] = finders.map((find, i) => find(levels[i][side].get(name) ?? []));
          const deepest = others.reduce((most, depth) => Math.max(most, depth), 0);
          return { weight, depths, byDepth: groupBy(others, deepest + 1) };
        });
    };
    this.ports = [
      ...depthsFrom('inputs', options.weights.depth),
      ...depthsFrom('outputs', options.weights.outputDepth),
    ];
  }

  weighRow(i: number): void {
    const { row, depthRow } = this;
    depthRow.fill(0);
    for (const { weight, depths, byDepth } of this.ports) {
      if (depths[i] === 0 || depths[i] + 1 >= byDepth.start.length) continue;
      const members = membersOf(byDepth, depths[i]);
      for (let m = 0; m < members.length; m++) depthRow[members[m]] += weight;
    }
    const [a, b] = this.traits;
    for (let j = 0; j < row.length; j++)
      row[j] = a.kind[i] === b.kind[j] ? depthRow[j] + this.typeWeight(i, j) + this.positionWeight(i, j) : 0;
  }

  /** An edge of the row that was weighed last. */
  edge(i: number, j: number): Edge {
    const [type, position] = [this.typeWeight(i, j), this.positionWeight(i, j)];
    const [a, b] = [this.levels[0].units[i], this.levels[1].units[j]];
    return { a, b, type, position, depth: this.depthRow[j], weight: this.row[j] };
  }

  private typeWeight(i: number, j: number): number {
    if (this.traits[0].type[i] === this.traits[1].type[j]) return this.options.weights.type;
    return this.areSimilar(i, j) ? this.options.weights.similar : 0;
  }

  private positionWeight(i: number, j: number): number {
    const { traits } = this;
    if (traits[0].position[i] === NONE || traits[0].position[i] !== traits[1].position[j]) return 0;
    return traits[0].type[i] === traits[1].type[j] || this.areSimilar(i, j) ? this.options.weights.position : 0;
  }

  private areSimilar(i: number, j: number): boolean {
    const group = this.traits[0].groups[i];
    return group !== NONE && group === this.traits[1].groups[j];
  }
}

function stem(type: string): string {
  return type.toLowerCase().replace(/_?\d+$/, '');
}

/** A number for each listed type. Groups that have a type in common become one. */
function similarityGroups(similar: MergeOptions['similar']): Map<string, number> {
  const groupOf = new Map<string, number>();
  for (const [group, listed] of similar.entries()) {
    const types = listed.map((type) => type.toLowerCase());
    const joined = new Set(types.map((type) => groupOf.get(type)));
    for (const [type, earlier] of groupOf) if (joined.has(earlier)) groupOf.set(type, group);
    for (const type of types) groupOf.set(type, group);
  }
  return groupOf;
}
