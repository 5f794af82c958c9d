/** TMAP's first pass, gate by gate: the reduced cuts that each gate keeps, and the one that it ranks best. */
import { type Aig, firstAndNode } from '../../../core/logic/aig.ts';
import { AigNeighbourhoods } from '../../../flow/watch/aig-neighbourhood.ts';
import { type MapHistory, recordMapping } from '../../../flow/watch/map-history.ts';
import { MapMoment, type SeenCut } from '../../../flow/watch/map-moment.ts';
import { parameterNodes } from './rebuild.ts';

/** A node of an AIG, to be drawn. */
export interface SeenNode {
  readonly node: number;
  readonly name: string;
  /** Literals; none for an input or a flip-flop. */
  readonly fanins: readonly number[];
}

export interface ReducedStep {
  /** The gates that are visited: those that read a regular input. */
  readonly gateCount: number;
  readonly luts: number;
  /** Undefined if there is no such gate. */
  readonly visit?: {
    readonly step: number;
    readonly node: number;
    readonly cuts: readonly SeenCut[];
    /** The gates of the best cut's cone, as far as they are drawn. */
    readonly cone: readonly number[];
    /** Whether the gate becomes a LUT in the end. */
    readonly isInCover: boolean;
    readonly nodes: readonly (SeenNode & { readonly isParameter: boolean })[];
  };
}

const DRAWN_NODES = 30;

export function seeNode(aig: Aig, node: number): SeenNode {
  if (node >= firstAndNode(aig))
    return { node, name: `a${node - firstAndNode(aig)}`, fanins: [...aig.fanins.subarray(2 * node, 2 * node + 2)] };
  return { node, name: aig.inputs[node - 1] ?? aig.flipFlops[node - 1 - aig.inputs.length]?.name ?? '0', fanins: [] };
}

export class ReducedCuts {
  private readonly history: MapHistory;
  private readonly isParameter: Uint8Array;
  private readonly neighbourhoods: AigNeighbourhoods;
  private readonly gates: Int32Array;

  constructor(aig: Aig, parameters: readonly number[], lutSize: number) {
    this.history = recordMapping(aig, lutSize, parameters);
    this.isParameter = parameterNodes(aig, parameters);
    this.neighbourhoods = new AigNeighbourhoods(aig);
    this.gates = this.history.gates.filter((node) => !this.isParameter[node]);
  }

  /** A step past the last is the last. */
  at(wanted: number): ReducedStep {
    const { history, gates, neighbourhoods } = this;
    const whole = { gateCount: gates.length, luts: history.result.luts };
    if (gates.length === 0) return whole;
    const step = Math.min(wanted, gates.length - 1);
    const node = gates[step];
    const cuts = new MapMoment(history, history.gates.length).cutsOf(node);
    const best = cuts.find((cut) => cut.isChosen)?.leaves ?? [];
    const drawn = new Set([...neighbourhoods.around(node, [best], DRAWN_NODES), ...cuts.flatMap((cut) => cut.leaves)]);
    const nodes = [...drawn].map((each) => ({
      ...seeNode(history.aig, each),
      isParameter: this.isParameter[each] === 1,
    }));
    const cone = [...neighbourhoods.cone(node, best)];
    return { ...whole, visit: { step, node, cuts, cone, isInCover: history.cover.includes(node), nodes } };
  }
}
