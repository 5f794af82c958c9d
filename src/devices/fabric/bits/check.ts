/** Checks that a whole configuration, used or not, is harmless. It shares no logic with the assembler or the optimizer. */

import { placeOf } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { groupBy } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import type { Labels } from './configuration.ts';

/** What is wrong with the fields' values, a sentence each: a select past the last input, a stray pad, or a loop. */
export function checkConfiguration(fabric: Fabric, values: FieldValues, labels: Labels): string[] {
  const { fields, graph, floorplan } = fabric;
  const faults: string[] = [];
  for (let node = graph.firstWire; node < graph.nodeCount; node++) {
    if (values[node] > graph.faninCount(node))
      faults.push(`a multiplexer selects no input ${placeOf(fabric, fields.select(node))}`);
  }
  if (faults.length > 0) return faults;

  const outputs = new Set(labels.outputs.map(({ pad }) => pad));
  for (let pad = 0; pad < floorplan.padCount; pad++) {
    if (values[fields.padDrive(pad)] === (outputs.has(pad) ? 1 : 0)) continue;
    const what = outputs.has(pad) ? 'an output pad does not drive' : 'a pad drives although it is no output';
    faults.push(`${what} ${placeOf(fabric, fields.padDrive(pad))}`);
  }
  const stuck = nodeBehindLoop(fabric, values);
  if (stuck !== NONE) faults.push(`a combinational loop feeds the routing ${placeOf(fabric, fields.select(stuck))}`);
  return faults;
}

/** The links that a configuration makes: link `i` carries the signal of node `from[i]` on to node `to[i]`. */
export function signalLinks(
  fabric: Fabric,
  values: FieldValues,
  throughFlipFlops: boolean,
): { from: Int32Array; to: Int32Array } {
  const { fields, graph, floorplan, architecture } = fabric;
  const from = new Int32Array(graph.nodes.count + floorplan.siteCount * architecture.lutSize);
  const to = new Int32Array(from.length);
  let count = 0;
  for (let node = graph.nodes.firstWire; node < graph.nodes.count; node++) {
    if (values[fields.select(node)] === 0) continue;
    from[count] = graph.driverAt(node, values[fields.select(node)]);
    to[count++] = node;
  }
  for (let site = 0; site < floorplan.siteCount; site++) {
    if (values[fields.registered(site)] && !throughFlipFlops) continue;
    for (let pin = 0; pin < architecture.lutSize; pin++) {
      const code = values[fields.crossbar(site, pin)];
      if (code === 0) continue;
      from[count] = graph.driverAt(graph.inputOf(site, pin), code);
      to[count++] = graph.nodes.ofElement(site);
    }
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}

/** Settles the nodes in topological order; one that is left over lies on or behind a loop. */
function nodeBehindLoop(fabric: Fabric, values: FieldValues): NodeId {
  const { count } = fabric.graph.nodes;
  const { from, to } = signalLinks(fabric, values, false);
  const { start, members: links } = groupBy(from, count);
  const unsettledInputs = new Int32Array(count);
  for (let link = 0; link < to.length; link++) unsettledInputs[to[link]]++;
  const settled = new Int32Array(count);
  let end = 0;
  for (let node = 0; node < count; node++) if (unsettledInputs[node] === 0) settled[end++] = node;
  for (let next = 0; next < end; next++) {
    for (let at = start[settled[next]]; at < start[settled[next] + 1]; at++) {
      if (--unsettledInputs[to[links[at]]] === 0) settled[end++] = to[links[at]];
    }
  }
  return end === count ? NONE : unsettledInputs.findIndex((left) => left > 0);
}
