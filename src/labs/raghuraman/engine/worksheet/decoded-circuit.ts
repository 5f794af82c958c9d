/** The LUTs of a design on any device. All else, its flip-flops too, lies outside: what it drives is an input, and what it reads an output. */

import { livePinNodes, tableAt } from '../../../../core/bits/follow.ts';
import type { DecodedDesign } from '../../../../core/picture/nets.ts';
import { elementAt, nodesOfSite } from '../../../../core/picture/parts.ts';
import type { ShownDevice } from '../../../../core/picture/picture.ts';
import { FramewiseError } from '../../../../core/support/errors.ts';
import { NONE } from '../../../../core/support/id.ts';
import { topologicalOrder } from '../../../../core/support/topological-order.ts';
import { upTo } from '../../../../core/support/up-to.ts';
import { type PlacedCircuit, wiredNetwork } from './placed-design.ts';
import { PIN_IGNORED, PIN_OFF } from './worksheet.ts';

export function decodedCircuit(
  device: ShownDevice,
  { source, names, values, connections }: DecodedDesign,
): PlacedCircuit {
  const { graph, floorplan, fields } = device;
  const used = upTo(floorplan.siteCount).filter((site) => source[graph.outputOf(site)] !== NONE);
  // A pin that the table ignores may serve a carry.
  const sourcesAt = (site: number): number[] =>
    livePinNodes(device, values, site).map((live, pin) => {
      const node = source[graph.inputOf(site, pin)];
      return node === NONE ? PIN_OFF : live === NONE ? PIN_IGNORED : node;
    });
  const isPlain = (site: number): boolean => values[fields.registeredAt[site]] === 0;
  const gateOf = new Map(used.flatMap((site, gate) => (isPlain(site) ? [[graph.outputOf(site) as number, gate]] : [])));
  const pinsOf = used.map(sourcesAt);
  const sites = topologicalOrder({
    gateCount: used.length,
    inputCount: () => floorplan.technology.lutSize,
    driver: (gate, pin) => gateOf.get(pinsOf[gate][pin]) ?? NONE,
    loopError: ([gate]) =>
      new FramewiseError(
        `${names[graph.outputOf(used[gate])]} is in a loop of LUTs, where don’t-cares have no meaning`,
      ),
  }).map((gate) => used[gate]);

  const inputs = [...new Set(pinsOf.flat())].filter((node) => node >= 0 && !gateOf.has(node));
  const signalOf = new Map(inputs.map((node, signal) => [node, signal]));
  for (const [lut, site] of sites.entries()) if (isPlain(site)) signalOf.set(graph.outputOf(site), inputs.length + lut);
  // A carry, or a cascade, reads what a LUT reads or gives without being a LUT's pin.
  const hasMore = (site: number): boolean =>
    nodesOfSite(device, site).some(
      (node) => node < graph.firstWire && node !== graph.outputOf(site) && source[node] !== NONE,
    );
  const isPlainReader = (at: number): boolean => {
    const site = elementAt(device, connections.reader[at]);
    return (
      site !== NONE &&
      !hasMore(site) &&
      upTo(floorplan.technology.lutSize).some((pin) => graph.inputOf(site, pin) === connections.pin[at])
    );
  };
  const observed = new Set(connections.driver.filter((_, at) => !isPlainReader(at)));
  const luts = sites.map((site) => ({
    name: names[graph.outputOf(site)],
    inputs: [...new Set(sourcesAt(site))].flatMap((node) => signalOf.get(node) ?? []),
    table: tableAt(device, values, site),
  }));
  const circuit: PlacedCircuit = {
    network: {
      name: 'chip',
      inputs: inputs.map((node) => names[node]),
      flipFlops: [],
      outputs: sites.flatMap((site, lut) =>
        isPlain(site) && !hasMore(site) && !observed.has(graph.outputOf(site))
          ? []
          : { name: luts[lut].name, driver: inputs.length + lut },
      ),
      luts,
    },
    sites,
    wired: sites.map((site, lut) => ({
      table: luts[lut].table,
      inputOfPin: sourcesAt(site).map((node) =>
        node < 0 ? node : luts[lut].inputs.indexOf(signalOf.get(node) as number),
      ),
    })),
  };
  return { ...circuit, network: wiredNetwork(circuit) };
}
