/** A tunable circuit as the packer, the placer and the router see it. All three netlists have the same elements. */

import type { Literal } from '../../../core/logic/aig.ts';
import {
  firstLutSignal,
  type LutNetwork,
  mapBoundary,
  type SignalId,
  signalCount,
} from '../../../core/logic/network.ts';
import { type BlockId, buildNetlist, type Netlist } from '../../../core/netlist/netlist.ts';
import { groupBy } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Tcons } from './tcons.ts';
import { formTunableElements, type TunableNetwork } from './tunable-network.ts';

export interface TunableNetlist {
  /** With every connection that some value of the parameters makes. It is what is placed and timed. */
  readonly netlist: Netlist;
  readonly tcons?: Tcons;
  /** With one source for each TCON output, as an ordinary design has. Its blocks are those of `netlist`. */
  readonly instance: Netlist;
  /** With each TCON output as one more input, which is how a cluster's inputs count it. */
  readonly forPacking: Netlist;
  /** For each element, the literals of its table if it is tunable. */
  readonly tables: readonly (Int32Array | undefined)[];
  /** For each pattern of `tcons`, its condition. */
  readonly conditions: readonly Literal[];
  /** For each TCON, whether one of its patterns always holds. */
  readonly isTotal: readonly boolean[];
}

interface TconOutput {
  readonly sources: readonly SignalId[];
  readonly conditions: Int32Array;
  readonly isTotal: boolean;
}

export function buildTunableNetlist(mapped: TunableNetwork): TunableNetlist {
  const { network, tunings } = formTunableElements(mapped);
  const first = firstLutSignal(network);
  const outputs: TconOutput[] = [];
  const outputOfSignal = new Int32Array(signalCount(network)).fill(NONE);
  for (const [i, tuning] of tunings.entries()) {
    if (tuning?.kind !== 'connection') continue;
    outputOfSignal[first + i] = outputs.length;
    outputs.push({ sources: network.luts[i].inputs, conditions: tuning.literals, isTotal: tuning.isTotal });
  }
  const tables = tunings.filter((tuning) => tuning?.kind !== 'connection').map((tuning) => tuning?.literals);
  let count = 0;
  const kept = outputOfSignal.map((output) => (output === NONE ? count++ : NONE));
  const luts = network.luts.filter((_, i) => outputOfSignal[first + i] === NONE);
  const renumbered = (inputs: readonly string[], translate: (signal: SignalId) => SignalId): LutNetwork => ({
    ...mapBoundary(network, translate),
    inputs,
    luts: luts.map((lut) => ({ ...lut, inputs: lut.inputs.map(translate) })),
  });
  // Neighbouring outputs take different sources, as they would in use.
  const someSource = (output: number): SignalId => outputs[output].sources[output % outputs[output].sources.length];
  const instance = buildNetlist(
    renumbered(
      network.inputs,
      (signal) => kept[outputOfSignal[signal] === NONE ? signal : someSource(outputOfSignal[signal])],
    ),
  );
  if (outputs.length === 0) {
    return { netlist: instance, instance, forPacking: instance, tables, conditions: [], isTotal: [] };
  }
  const forPacking = buildNetlist(
    renumbered([...network.inputs, ...outputs.map((_, output) => `tcon${output}`)], (signal) => {
      if (outputOfSignal[signal] !== NONE) return network.inputs.length + outputOfSignal[signal];
      return signal < network.inputs.length ? signal : kept[signal] + outputs.length;
    }),
  );
  const signalsRead = [...luts.flatMap((lut) => lut.inputs), ...network.outputs.map(({ driver }) => driver)];
  const blockOf = (signal: SignalId): BlockId => instance.blockOfSignal[kept[signal]];
  const outputRead = signalsRead.map((signal) => outputOfSignal[signal]);
  return { ...withAllPatterns(instance, outputs, outputRead, blockOf), instance, forPacking, tables };
}

/** `outputRead` has, for each connection of the instance, the TCON output that it reads, or NONE. */
function withAllPatterns(
  instance: Netlist,
  outputs: readonly TconOutput[],
  outputRead: readonly number[],
  blockOf: (signal: SignalId) => BlockId,
): Pick<TunableNetlist, 'netlist' | 'tcons' | 'conditions' | 'isTotal'> {
  const sourceOf = Array.from({ length: instance.netCount }, (_, net) => net);
  const patternStart = [0];
  const netStart = [instance.netCount];
  const conditions: Literal[] = [];
  const netsOfOutput = outputs.map((): number[] => []);
  const groups = groupOutputs(outputs);
  for (const members of groups) {
    for (const condition of new Set(outputs[members[0]].conditions)) {
      for (const output of members) {
        const source = blockOf(outputs[output].sources[outputs[output].conditions.indexOf(condition)]);
        const earlier = sourceOf.indexOf(source, netStart.at(-1));
        netsOfOutput[output].push(earlier === NONE ? sourceOf.push(source) - 1 : earlier);
      }
      conditions.push(condition);
      netStart.push(sourceOf.length);
    }
    patternStart.push(conditions.length);
  }

  const inputStart = new Int32Array(instance.blockCount + 1);
  const connections = outputRead.flatMap((output, c) =>
    (output === NONE ? [instance.driverOf[c]] : netsOfOutput[output]).map((net) => ({ c, net, output })),
  );
  for (const { c } of connections) inputStart[instance.readerOf[c] + 1]++;
  for (let block = 0; block < instance.blockCount; block++) inputStart[block + 1] += inputStart[block];
  const withNets = (
    netOf: Int32Array,
    netCount: number,
  ): Pick<Netlist, 'netOf' | 'netCount' | 'fanoutStart' | 'fanout'> => {
    const { start, members } = groupBy(netOf, netCount);
    return { netOf, netCount, fanoutStart: start, fanout: members };
  };
  const driverOf = Int32Array.from(connections, ({ net }) => sourceOf[net]);
  const netlist: Netlist = {
    ...instance,
    ...withNets(
      driverOf.map((driver) => instance.outputStart[driver]),
      instance.netCount,
    ),
    inputStart,
    driverOf,
    readerOf: Int32Array.from(connections, ({ c }) => instance.readerOf[c]),
    pinOf: Uint8Array.from(connections, ({ c }) => instance.pinOf[c]),
    // An input that a TCON feeds has a connection from each of its sources, all on one pin.
    lockedPins: instance.lockedPins.map(() => 0xff),
  };
  const routed: Netlist = {
    ...netlist,
    ...withNets(
      Int32Array.from(connections, ({ net }) => net),
      sourceOf.length,
    ),
    sourceOf: Int32Array.from(sourceOf),
    cellOf: Int32Array.from(sourceOf),
    outputOf: new Uint8Array(sourceOf.length),
  };
  return {
    netlist,
    tcons: {
      patternStart: Int32Array.from(patternStart),
      netStart: Int32Array.from(netStart),
      routed,
      outputOf: Int32Array.from(connections, ({ output }) => output),
      outputCount: outputs.length,
    },
    conditions,
    isTotal: groups.map((members) => outputs[members[0]].isTotal),
  };
}

/** Outputs that choose among the same sources on the same conditions are one TCON, as are those of a four-way switch. */
function groupOutputs(outputs: readonly TconOutput[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const [output, { sources, conditions, isTotal }] of outputs.entries()) {
    const key = `${Int32Array.from(sources).sort()} ${conditions.toSorted()} ${isTotal}`;
    groups.set(key, [...(groups.get(key) ?? []), output]);
  }
  return [...groups.values()];
}
