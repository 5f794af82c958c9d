/**
 * The die's wires as a device's nodes. Most are one node each. But a node is an output, a wire or a pin and never two of
 * these, so a site's pin on a wire that is more than that gets a node of its own, and a link between the two.
 */
import type { SiteGrid } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { Groups } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Chipdb, patternOf, type Site, type WireId } from '../chip/chipdb.ts';
import { deviceTile } from './floorplan.ts';
import { outputName } from './technology.ts';

export interface Link {
  readonly from: NodeId;
  readonly to: NodeId;
}

export interface Nodes {
  readonly count: number;
  readonly firstWire: NodeId;
  readonly firstPin: NodeId;
  readonly nodeOfWire: Int32Array;
  /** `NONE` for a pin's own node. */
  readonly wireOfNode: Int32Array;
  readonly tileOf: Int32Array;
  readonly siteInputs: Groups;
  readonly siteOutputs: Groups;
  readonly links: readonly Link[];
}

function switchEnds(chipdb: Chipdb): { isRead: Uint8Array; isSwitched: Uint8Array } {
  const [isRead, isSwitched] = [0, 1].map(() => new Uint8Array(chipdb.wireCount));
  for (const tile of chipdb.die.tiles) {
    const wires = chipdb.slotWires[tile.id];
    for (const { slot, inputs } of patternOf(chipdb, tile).multiplexers) {
      if (wires[slot] === NONE) continue;
      isSwitched[wires[slot]] = 1;
      for (const input of inputs) if (wires[input.slot] !== NONE) isRead[wires[input.slot]] = 1;
    }
  }
  return { isRead, isSwitched };
}

export function nodesOf(chipdb: Chipdb, floorplan: SiteGrid, sites: readonly Site[]): Nodes {
  const { die, wireCount, wireTile } = chipdb;
  const { isRead, isSwitched } = switchEnds(chipdb);
  /** By site and by the technology's pins. A site may lack a pin, or have one on two wires. */
  const wiresOf = (side: 'inputs' | 'outputs'): WireId[][][] => {
    const byType = new Map<Site['type'], number[][]>();
    return sites.map(({ type, wires }, site) => {
      const names = floorplan.technology.siteTypes[floorplan.siteKind[site]][side];
      const pins =
        byType.get(type) ??
        names.map((name) => type.pins.flatMap((pin, at) => (outputName(pin.name) === name ? at : [])));
      byType.set(type, pins);
      return pins.map((own) => own.map((pin) => wires[pin]));
    });
  };
  const [inputWires, outputWires] = [wiresOf('inputs'), wiresOf('outputs')];
  const owners = new Uint8Array(wireCount);
  for (const wire of outputWires.flat(2)) owners[wire]++;

  const nodeOfWire = new Int32Array(wireCount).fill(NONE);
  const [wireOfNode, tileOf]: number[][] = [[], []];
  const addNode = (wire: WireId, site: number): NodeId => {
    if (wire !== NONE) nodeOfWire[wire] = wireOfNode.length;
    tileOf.push(wire === NONE ? floorplan.siteTile[site] : deviceTile(die, die.tiles[wireTile[wire]]));
    return wireOfNode.push(wire) - 1;
  };
  const addWires = (isOfClass: (wire: WireId) => boolean): void => {
    for (let wire = 0; wire < wireCount; wire++) if (nodeOfWire[wire] === NONE && isOfClass(wire)) addNode(wire, NONE);
  };

  const outputs = outputWires.map((pins, site) =>
    pins.map(([wire = NONE, second]) =>
      addNode(second === undefined && owners[wire] === 1 && !isSwitched[wire] ? wire : NONE, site),
    ),
  );
  const firstWire = wireOfNode.length;
  addWires((wire) => isRead[wire] === 1 || owners[wire] > 0);
  const firstPin = wireOfNode.length;
  addWires(() => true);

  const links: Link[] = [];
  outputWires.forEach((pins, site) => {
    pins.forEach((wires, pin) => {
      const from = outputs[site][pin];
      for (const wire of wires) if (nodeOfWire[wire] !== from) links.push({ from, to: nodeOfWire[wire] });
    });
  });
  const inputs = inputWires.map((pins, site) =>
    pins.map(([wire]) => {
      if (nodeOfWire[wire] >= firstPin) return nodeOfWire[wire];
      const to = addNode(NONE, site);
      if (wire !== undefined) links.push({ from: nodeOfWire[wire], to });
      return to;
    }),
  );
  return {
    ...{ count: wireOfNode.length, firstWire, firstPin, nodeOfWire, links },
    wireOfNode: Int32Array.from(wireOfNode),
    tileOf: Int32Array.from(tileOf),
    siteInputs: asGroups(inputs),
    siteOutputs: asGroups(outputs),
  };
}

function asGroups(lists: readonly (readonly number[])[]): Groups {
  const start = new Int32Array(lists.length + 1);
  for (const [group, { length }] of lists.entries()) start[group + 1] = start[group] + length;
  return { start, members: Int32Array.from(lists.flat()) };
}
