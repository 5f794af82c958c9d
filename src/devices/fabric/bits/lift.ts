/** Recovers placement, routes and pins from a configuration, so that a saved one can be timed and revised. */

import { pinNodes } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { buildNetlist } from '../../../core/netlist/netlist.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import type { Labels } from './configuration.ts';
import { trace } from './read-back.ts';

/** The netlist is the circuit as the chip holds it, so no signal counts as inverted. */
export function lift(fabric: Fabric, values: FieldValues, labels: Labels): Implementation {
  const { floorplan, fields, graph, architecture } = fabric;
  const { network, sites, pins } = trace(fabric, values, labels);
  if (sites.includes(NONE)) throw new FramewiseError('an output or a clock has no source');
  const netlist = buildNetlist(network);
  const clockPad = netlist.implicitClock === NONE || labels.implicitClock === undefined ? [] : [labels.implicitClock];
  const pads = [...labels.inputs.map(({ pad }) => pad), ...clockPad, ...labels.outputs.map(({ pad }) => pad)];
  const placement = {
    tile: Int32Array.from([
      ...sites.map((site) => floorplan.tileOfSite(site)),
      ...pads.map((pad) => floorplan.tileOfPad(pad)),
    ]),
    slot: Int32Array.from([
      ...sites.map((site) => site % architecture.clusterSize),
      ...pads.map((pad) => pad % architecture.padsPerTile),
    ]),
  };
  const pin = new Uint8Array(netlist.netOf.length);
  pin.set(pins.flat());

  const start = new Int32Array(netlist.netCount + 1);
  const [node, driver]: number[][] = [[], []];
  const isRouted = new Uint8Array(graph.nodes.count);
  for (let net = 0; net < netlist.netCount; net++) {
    for (const connection of netlist.fanout.subarray(netlist.fanoutStart[net], netlist.fanoutStart[net + 1])) {
      const reader = netlist.readerOf[connection];
      let at =
        reader < netlist.elementCount
          ? pinNodes(fabric, values, sites[reader])[pin[connection]]
          : graph.inputOf(siteOf(floorplan, placement, reader), 0);
      const branch: number[] = [];
      for (; at >= graph.nodes.firstWire && !isRouted[at]; at = graph.driverAt(at, values[fields.select(at)]))
        branch.push(at);
      for (const next of branch.reverse()) {
        isRouted[next] = 1;
        node.push(next);
        driver.push(at);
        at = next;
      }
    }
    start[net + 1] = node.length;
  }
  const routing = { start, node: Int32Array.from(node), driver: Int32Array.from(driver) };
  return { netlist, placement, routing, pinout: { pin, inverted: new Uint8Array(netlist.netCount) } };
}
