/** The pairs that wiring and simulation suggest. Depth alone cannot tell like gates apart, or follow an inserted one. */
import { firstLutSignal, type LutNetwork, signalName } from '../../../core/logic/network.ts';
import { formElements } from '../../../core/netlist/elements.ts';
import { NONE } from '../../../core/support/id.ts';
import { matchNetworks } from '../../../reconfig/match/match-networks.ts';
import type { Dataflow } from './dataflow.ts';
import type { UnitPair } from './match-levels.ts';
import type { Both } from './weigh.ts';

export function structuralPairs(flows: Both<Dataflow>): UnitPair[] {
  const [a, b] = flows.map((flow) => formElements(withUnitNames(flow)));
  // Forming elements renumbers the signals and adds some; a unit's name leads back to it.
  const [unitsA, unitsB] = flows.map(
    ({ units, top }) => new Map(units.slice(0, top).map(({ name }, unit) => [name, unit])),
  );
  const [takenA, takenB] = [new Set<number>(), new Set<number>()];
  const pairs: UnitPair[] = [];
  for (const [signalB, signalA] of matchNetworks(a, b).signal.entries()) {
    if (signalA === NONE || signalB < b.inputs.length) continue;
    const [unitA, unitB] = [unitsA.get(signalName(a, signalA)), unitsB.get(signalName(b, signalB))];
    if (unitA === undefined || unitB === undefined || takenA.has(unitA) || takenB.has(unitB)) continue;
    if (!canMatch(flows, [unitA, unitB])) continue;
    takenA.add(unitA);
    takenB.add(unitB);
    pairs.push([unitA, unitB]);
  }
  return pairs;
}

/** Whether two units are of a kind that can share a place. */
export function canMatch(flows: Both<Dataflow>, pair: UnitPair): boolean {
  const [a, b] = [flows[0].units[pair[0]], flows[1].units[pair[1]]];
  return a.kind === b.kind && a.kind !== 'input' && (a.kind !== 'flip-flop' || a.type === b.type);
}

function withUnitNames({ network, units }: Dataflow): LutNetwork {
  return {
    ...network,
    flipFlops: network.flipFlops.map((flipFlop, i) => ({ ...flipFlop, name: units[network.inputs.length + i].name })),
    luts: network.luts.map((lut, i) => ({ ...lut, name: units[firstLutSignal(network) + i].name })),
  };
}
