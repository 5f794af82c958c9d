/**
 * The switches between pins and wires. A cluster's pins go round its four sides in turn, inputs first; a pad's
 * pins face the one channel beside it.
 */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { type Architecture, type Flexibility, widthStep } from './architecture.ts';
import { lanesOfPort } from './flexibility.ts';
import type { Floorplan } from './floorplan.ts';
import type { NodeNumbering } from './nodes.ts';
import { HORIZONTAL, VERTICAL, type WireId, type Wires } from './wires.ts';

type Connect = (from: NodeId, to: NodeId) => void;

interface Pin {
  readonly node: NodeId;
  /** The tracks that it meets, or the pairs of them where wires have a single driver. */
  readonly lanes: number;
}

/** The lanes of each pin of each port. A pad's ports have one pin. */
type PortLanes = Record<keyof Flexibility, readonly number[]>;

/** The pins that one tile turns towards a channel. */
interface Pins {
  readonly inputs: Pin[];
  readonly outputs: Pin[];
}

/** Clockwise from the top. */
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

export function connectPins(floorplan: Floorplan, wires: Wires, nodes: NodeNumbering, connect: Connect): void {
  const { architecture, grid } = floorplan;
  const lanesOf = (port: keyof Flexibility, pins: number): number[] =>
    lanesOfPort(architecture, wires.channelWidth, architecture.fc[port], pins);
  const ports: PortLanes = {
    clusterInput: lanesOf('clusterInput', architecture.clusterInputs),
    clusterOutput: lanesOf('clusterOutput', architecture.clusterSize),
    toPad: lanesOf('toPad', 1),
    fromPad: lanesOf('fromPad', 1),
  };
  for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
    for (let channel = 0; channel <= grid; channel++) {
      for (let position = 1; position <= grid; position++) {
        const facing =
          axis === HORIZONTAL
            ? [
                pinsOn(floorplan, nodes, ports, floorplan.tileAt(position, channel), TOP),
                pinsOn(floorplan, nodes, ports, floorplan.tileAt(position, channel + 1), BOTTOM),
              ]
            : [
                pinsOn(floorplan, nodes, ports, floorplan.tileAt(channel, position), RIGHT),
                pinsOn(floorplan, nodes, ports, floorplan.tileAt(channel + 1, position), LEFT),
              ];
        const tracks = wires.beside(axis, channel, position);
        facing.forEach(({ inputs }, bank) => {
          spreadPins(architecture, tracks, inputs, bank / 2, (pin, wire) => connect(nodes.ofWire(wire), pin));
        });
        const drive = (pin: NodeId, wire: WireId): void => connect(pin, nodes.ofWire(wire));
        if (architecture.wireDirection === 'single-driver') {
          dealStartingWires(wires, tracks, position, facing, drive);
        } else {
          facing.forEach(({ outputs }, bank) => {
            spreadPins(architecture, tracks, outputs, bank / 2, drive);
          });
        }
      }
    }
  }
}

function pinsOn(floorplan: Floorplan, nodes: NodeNumbering, ports: PortLanes, tile: TileId, side: number): Pins {
  const { clusterInputs, clusterSize, padsPerTile } = floorplan.architecture;
  const inputs: Pin[] = [];
  const outputs: Pin[] = [];
  const cluster = floorplan.clusterAt[tile];
  if (cluster < 0) {
    const first = floorplan.ringPositionAt[tile] * padsPerTile;
    for (let pad = first; pad < first + padsPerTile; pad++) {
      inputs.push({ node: nodes.ofOutputPad(pad), lanes: ports.toPad[0] });
      outputs.push({ node: nodes.ofInputPad(pad), lanes: ports.fromPad[0] });
    }
    return { inputs, outputs };
  }
  for (let pin = side; pin < clusterInputs + clusterSize; pin += 4) {
    const slot = pin - clusterInputs;
    if (slot < 0) inputs.push({ node: nodes.ofClusterInput(cluster, pin), lanes: ports.clusterInput[pin] });
    else outputs.push({ node: nodes.ofElement(cluster * clusterSize + slot), lanes: ports.clusterOutput[slot] });
  }
  return { inputs, outputs };
}

/** Deals evenly spaced tracks to the pins in turn, so that together they cover the channel. */
function spreadPins(
  architecture: Architecture,
  tracks: Int32Array,
  pins: readonly Pin[],
  shift: number,
  join: (pin: NodeId, wire: WireId) => void,
): void {
  const step = widthStep(architecture);
  const lanes = tracks.length / step;
  const rounds = pins.reduce((sum, pin) => sum + pin.lanes, 0) / pins.length;
  for (let p = 0; p < pins.length; p++) {
    for (let i = 0; i < pins[p].lanes; i++) {
      const lane = Math.floor(((i + (p + shift) / pins.length) * lanes) / rounds) % lanes;
      for (let track = lane * step; track < (lane + 1) * step; track++) join(pins[p].node, tracks[track]);
    }
  }
}

/** An output can drive only the wires that start beside it. They are dealt out in turn, in each direction. */
function dealStartingWires(
  wires: Wires,
  tracks: Int32Array,
  position: number,
  facing: readonly Pins[],
  drive: (pin: NodeId, wire: WireId) => void,
): void {
  for (let first = 0; first < 2; first++) {
    const starting: WireId[] = [];
    for (let track = first; track < tracks.length; track += 2) {
      if (wires.start(tracks[track]) === position) starting.push(tracks[track]);
    }
    let next = 0;
    for (const { outputs } of facing) {
      for (const { node, lanes } of outputs) {
        for (let i = Math.min(lanes, starting.length); i > 0; i--) drive(node, starting[next++ % starting.length]);
      }
    }
  }
}
