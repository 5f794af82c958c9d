/** What the parts of a fabric are called, and what a design has set them to. */

import type { FieldId } from '../../core/device/bit-layout.ts';
import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { NONE } from '../../core/support/id.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import type { PadId } from '../../devices/fabric/floorplan.ts';
import { type DecodedDesign, siteName } from '../../devices/fabric/pictures/decode-design.ts';
import { type FieldBit, frameOfBit, nodeOfField, roleOf } from '../../devices/fabric/pictures/field-roles.ts';
import { clusterPinOf, padAt } from '../../devices/fabric/pictures/geometry.ts';
import { nameAt } from '../../devices/fabric/pictures/nets.ts';
import { HORIZONTAL } from '../../devices/fabric/wires.ts';

export function tileName({ floorplan }: Pick<Fabric, 'floorplan'>, tile: TileId): string {
  return `x${floorplan.tileX[tile]}y${floorplan.tileY[tile]}`;
}

function padName(fabric: Fabric, pad: PadId): string {
  return `${tileName(fabric, fabric.floorplan.tileOfPad(pad))}.p${pad % fabric.architecture.padsPerTile}`;
}

/** `x3y4.2` is an element, `x3y4.i7` a cluster input and `x0y4.p1` a pad. `h2.t5.x3` is the wire on track 5 of level channel 2 whose low end is at x = 3. */
export function nodeName(fabric: Fabric, node: NodeId): string {
  const { nodes, wires, tileOf } = fabric.graph;
  const pad = padAt(fabric, node);
  if (pad !== undefined) return padName(fabric, pad);
  if (node < nodes.firstInputPad) return siteName(fabric, node);
  if (!nodes.isWire(node)) return `${tileName(fabric, tileOf[node])}.i${clusterPinOf(fabric, node)}`;
  const wire = node - nodes.firstWire;
  const [axis, along] = wires.axis[wire] === HORIZONTAL ? 'hx' : 'vy';
  return `${axis}${wires.channel[wire]}.t${wires.track[wire]}.${along}${wires.low[wire]}`;
}

export const NODE_KIND_LABELS = {
  element: 'LUT',
  inputPad: 'Pad',
  wire: 'Wire',
  clusterInput: 'Cluster input',
  outputPad: 'Pad',
};

export function nodeTitle(fabric: Fabric, node: NodeId): string {
  return `${NODE_KIND_LABELS[fabric.graph.nodes.kindOf(node)]} ${nodeName(fabric, node)}`;
}

/** Its frame's address, and its position there. */
export function bitName(fabric: Fabric, index: number): string {
  const { frame, position } = frameOfBit(fabric, index);
  return `${fabric.layout.frames[frame].address}:${position}`;
}

export function fieldTitle(fabric: Fabric, field: FieldId): string {
  const role = roleOf(fabric, field);
  const tile = tileName(fabric, fabric.fields.tile[field]);
  switch (role.is) {
    case 'select':
      return `Multiplexer of ${nodeTitle(fabric, role.node).toLowerCase()}`;
    case 'table':
      return `Table of LUT ${siteName(fabric, role.site)}`;
    case 'crossbar':
      return `Multiplexer of pin ${role.pin}, LUT ${siteName(fabric, role.site)}`;
    case 'registered':
      return `Output mode of LUT ${siteName(fabric, role.site)}`;
    case 'start':
      return `Start value of flip-flop ${siteName(fabric, role.site)}`;
    case 'clusterClock':
      return `Clock of cluster ${tile}`;
    case 'fallingEdge':
      return `Clock edge of cluster ${tile}`;
    case 'padDrive':
      return `Direction of pad ${padName(fabric, role.pad)}`;
    case 'clockSource':
      return `Source of global clock ${role.clock}`;
  }
}

export function fieldBitName(fabric: Fabric, { field, bit }: FieldBit): string {
  const role = roleOf(fabric, field);
  return role.is === 'table' ? `address ${role.firstAddress + bit}` : `bit ${bit}`;
}

export interface Setting {
  readonly words: string;
  /** The signal that the field is set for, if the design uses it. */
  readonly signal: string | undefined;
  /** Whether it holds a value that the design does not need. */
  readonly isIdle: boolean;
}

export function settingOf(fabric: Fabric, design: DecodedDesign, field: FieldId): Setting {
  const { fields, graph, floorplan } = fabric;
  const role = roleOf(fabric, field);
  const value = design.values[field];
  const serving = (words: string, node: NodeId = nodeOfField(fabric, field)): Setting => {
    const signal = nameAt(design, node);
    return { words, signal, isIdle: signal === undefined && (value !== 0 || role.is === 'table') };
  };
  const plain = (words: string): Setting => ({ words, signal: undefined, isIdle: false });
  const passing = (driver: NodeId): string => `from ${nodeName(fabric, driver)}`;
  switch (role.is) {
    case 'select':
      return value === 0 ? plain('off') : serving(passing(graph.driverAt(role.node, value)));
    case 'crossbar': {
      if (value === 0) return plain('off');
      const driver = fields.crossbarSource(floorplan.clusterOfSite(role.site), value);
      return serving(passing(driver), (design.livePins[role.site] >> role.pin) & 1 ? driver : NONE);
    }
    case 'table':
      return serving(
        `0x${value
          .toString(16)
          .toUpperCase()
          .padStart(fields.width[field] / 4, '0')}`,
      );
    case 'registered':
      return serving(value ? 'registered' : 'combinational');
    case 'start':
      return serving(`starts at ${value}`);
    case 'clusterClock':
      return plain(`global clock ${value}`);
    case 'fallingEdge':
      return plain(value ? 'falling' : 'rising');
    case 'padDrive':
      return serving(value ? 'drives off the chip' : 'input');
    case 'clockSource':
      return value === 0 ? plain('off') : serving(passing(value - 1), value - 1);
  }
}
