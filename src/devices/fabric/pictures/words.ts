/** What the parts of a fabric are called, and what a design has set them to. */

import type { FieldId, FrameId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { type DecodedDesign, nameAt } from '../../../core/picture/nets.ts';
import { tileName } from '../../../core/picture/parts.ts';
import type { FieldBit, Setting, Words } from '../../../core/picture/picture.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { BIT_KIND_LABELS } from '../bit-kind-labels.ts';
import type { Fabric } from '../fabric.ts';
import type { PadId } from '../floorplan.ts';
import { FRAME_KIND_NAMES } from '../frames.ts';
import { HORIZONTAL } from '../wires.ts';
import { siteName } from './decode-design.ts';
import { nodeOfField, roleOf } from './field-roles.ts';
import { clusterPinOf, padOfNode } from './geometry.ts';

function padName(fabric: Fabric, pad: PadId): string {
  return `${tileName(fabric, fabric.floorplan.tileOfPad(pad))}.p${pad % fabric.architecture.padsPerTile}`;
}

/** `x3y4.2` is an element, `x3y4.i7` a cluster input and `x0y4.p1` a pad. `h2.t5.x3` is the wire on track 5 of level channel 2 whose low end is at x = 3. */
function nodeName(fabric: Fabric, node: NodeId): string {
  const { nodes, wires, tileOf } = fabric.graph;
  const pad = padOfNode(fabric, node);
  if (pad !== undefined) return padName(fabric, pad);
  if (node < nodes.firstInputPad) return siteName(fabric, node);
  if (!nodes.isWire(node)) return `${tileName(fabric, tileOf[node])}.i${clusterPinOf(fabric, node)}`;
  const wire = node - nodes.firstWire;
  const [axis, along] = wires.axis[wire] === HORIZONTAL ? 'hx' : 'vy';
  return `${axis}${wires.channel[wire]}.t${wires.track[wire]}.${along}${wires.low[wire]}`;
}

const NODE_KIND_LABELS = {
  element: 'LUT',
  inputPad: 'Pad',
  wire: 'Wire',
  clusterInput: 'Cluster input',
  outputPad: 'Pad',
};

function fabricNodeTitle(fabric: Fabric, node: NodeId): string {
  return `${NODE_KIND_LABELS[fabric.graph.nodes.kindOf(node)]} ${nodeName(fabric, node)}`;
}

export function fieldTitle(fabric: Fabric, field: FieldId): string {
  const role = roleOf(fabric, field);
  const tile = tileName(fabric, fabric.fields.tile[field]);
  switch (role.is) {
    case 'select':
      return `Multiplexer of ${fabricNodeTitle(fabric, role.node).toLowerCase()}`;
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

function settingOf(fabric: Fabric, design: DecodedDesign, field: FieldId): Setting {
  const { fields, graph } = fabric;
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
    case 'crossbar':
      return value === 0 ? plain('off') : serving(passing(graph.driverAt(field as number, value)), field as number);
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

const NODE_NAME = /^(?:x\d+y|[hv]\d+\.t)/;

export function fabricWords(fabric: Fabric): Words {
  const { architecture, grid, channelWidth } = fabric.description;
  const { nodes, wires } = fabric.graph;
  const { frames } = fabric.layout;
  const frameKind = (frame: FrameId): string => FRAME_KIND_NAMES[frames[frame].kind];
  return {
    noun: 'fabric',
    name: architecture.name,
    sizes: [
      [`${grid} × ${grid}`, 'cluster'],
      [`${channelWidth}`, 'track'],
    ],
    examples: 'a LUT (x1y2.0), a wire (h1.t3.x1), a frame (1.0.5) or a bit (1.0.5:12)',
    bitKinds: BIT_KIND_LABELS,
    nodeKind: (node) => NODE_KIND_LABELS[nodes.kindOf(node)],
    nodeName: (node) => nodeName(fabric, node),
    nodesLike: (text) =>
      NODE_NAME.test(text)
        ? upTo(nodes.firstOutputPad).filter((node) => nodes.isWire(node) !== text.startsWith('x'))
        : [],
    describeNode(node) {
      if (!nodes.isWire(node)) return '';
      const wire = node - nodes.firstWire;
      const ways = wires.axis[wire] === HORIZONTAL ? ['left', 'left or right', 'right'] : ['down', 'up or down', 'up'];
      return `Spans ${wires.span(wire)} tile${wires.span(wire) === 1 ? '' : 's'}, going ${ways[wires.direction[wire] + 1]}.`;
    },
    frameKind,
    describeFrame: (frame) =>
      `${frameKind(frame)} frame of column ${frames[frame].column}, ${frames[frame].byteCount} bytes.`,
    fieldTitle: (field) => fieldTitle(fabric, field),
    fieldBitName: (bit) => fieldBitName(fabric, bit),
    settingOf: (design, field) => settingOf(fabric, design, field),
    siteFacts: () => [],
  };
}
