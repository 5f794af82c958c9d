/**
 * The switches between pins and wires. A cluster's pins go round its four sides in turn, inputs first; a pad's
 * pins face the one channel beside it.
 */
import { type Architecture, widthStep } from './architecture.ts';
import type { Floorplan, TileId } from './floorplan.ts';
import type { NodeId, NodeNumbering } from './nodes.ts';
import { HORIZONTAL, VERTICAL, type WireId, type Wires } from './wires.ts';

type Connect = (from: NodeId, to: NodeId) => void;

/** The pins that one tile turns towards a channel. */
interface Pins {
  readonly inputs: NodeId[];
  readonly outputs: NodeId[];
  readonly inputFc: number;
  readonly outputFc: number;
}

/** Clockwise from the top. */
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

export function connectPins(floorplan: Floorplan, wires: Wires, nodes: NodeNumbering, connect: Connect): void {
  const { architecture, grid } = floorplan;
  for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
    for (let channel = 0; channel <= grid; channel++) {
      for (let position = 1; position <= grid; position++) {
        const facing =
          axis === HORIZONTAL
            ? [
                pinsOn(floorplan, nodes, floorplan.tileAt(position, channel), TOP),
                pinsOn(floorplan, nodes, floorplan.tileAt(position, channel + 1), BOTTOM),
              ]
            : [
                pinsOn(floorplan, nodes, floorplan.tileAt(channel, position), RIGHT),
                pinsOn(floorplan, nodes, floorplan.tileAt(channel + 1, position), LEFT),
              ];
        const tracks = wires.beside(axis, channel, position);
        facing.forEach(({ inputs, inputFc }, bank) => {
          spreadPins(architecture, tracks, inputs, inputFc, bank / 2, (pin, wire) => connect(nodes.ofWire(wire), pin));
        });
        const drive = (pin: NodeId, wire: WireId): void => connect(pin, nodes.ofWire(wire));
        if (architecture.wireDirection === 'single-driver') {
          dealStartingWires(wires, tracks, position, facing, drive);
        } else {
          facing.forEach(({ outputs, outputFc }, bank) => {
            spreadPins(architecture, tracks, outputs, outputFc, bank / 2, drive);
          });
        }
      }
    }
  }
}

function pinsOn(floorplan: Floorplan, nodes: NodeNumbering, tile: TileId, side: number): Pins {
  const { clusterInputs, clusterSize, padsPerTile, fc } = floorplan.architecture;
  const inputs: NodeId[] = [];
  const outputs: NodeId[] = [];
  const cluster = floorplan.clusterAt[tile];
  if (cluster < 0) {
    const first = floorplan.ringPositionAt[tile] * padsPerTile;
    for (let pad = first; pad < first + padsPerTile; pad++) {
      inputs.push(nodes.ofOutputPad(pad));
      outputs.push(nodes.ofInputPad(pad));
    }
    return { inputs, outputs, inputFc: fc.toPad, outputFc: fc.fromPad };
  }
  for (let pin = side; pin < clusterInputs + clusterSize; pin += 4) {
    if (pin < clusterInputs) inputs.push(nodes.ofClusterInput(cluster, pin));
    else outputs.push(nodes.ofElement(cluster * clusterSize + pin - clusterInputs));
  }
  return { inputs, outputs, inputFc: fc.clusterInput, outputFc: fc.clusterOutput };
}

/** Gives each pin evenly spaced tracks, shifted from pin to pin so that together they cover the channel. */
function spreadPins(
  architecture: Architecture,
  tracks: Int32Array,
  pins: readonly NodeId[],
  fc: number,
  shift: number,
  join: (pin: NodeId, wire: WireId) => void,
): void {
  const step = widthStep(architecture);
  const lanes = tracks.length / step;
  const count = Math.max(1, Math.round(fc * lanes));
  for (let p = 0; p < pins.length; p++) {
    for (let i = 0; i < count; i++) {
      const lane = Math.floor(((i + (p + shift) / pins.length) * lanes) / count) % lanes;
      for (let track = lane * step; track < (lane + 1) * step; track++) join(pins[p], tracks[track]);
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
    for (const { outputs, outputFc } of facing) {
      const count = Math.min(starting.length, Math.max(1, Math.round((outputFc * tracks.length) / 2)));
      for (const pin of outputs) {
        for (let i = 0; i < count; i++) drive(pin, starting[next++ % starting.length]);
      }
    }
  }
}
