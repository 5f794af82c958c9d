/**
 * The switches between wires, with Fs = 3. The patterns are those of Wilton, "Architectures and Algorithms for
 * Field-Programmable Gate Arrays with Embedded Memory", 1997; the single-driver form follows VPR's.
 */
import type { FabricDescription, SwitchPattern } from './architecture.ts';
import { HORIZONTAL, VERTICAL, type WireId, type Wires } from './wires.ts';

/** Opposite sides differ in their lowest bit. */
const LEFT = 0;
const RIGHT = 1;
const BOTTOM = 2;
const TOP = 3;

interface Side {
  readonly side: number;
  readonly position: number;
  readonly tracks: Int32Array;
}

type Connect = (from: WireId, to: WireId) => void;

export function connectSwitchBoxes({ architecture, grid }: FabricDescription, wires: Wires, connect: Connect): void {
  const connectBox = architecture.wireDirection === 'bidirectional' ? connectBidirectional : connectSingleDriver;
  for (let x = 0; x <= grid; x++) {
    for (let y = 0; y <= grid; y++) {
      const sides: Side[] = [];
      if (x > 0) sides.push({ side: LEFT, position: x, tracks: wires.beside(HORIZONTAL, y, x) });
      if (x < grid) sides.push({ side: RIGHT, position: x + 1, tracks: wires.beside(HORIZONTAL, y, x + 1) });
      if (y > 0) sides.push({ side: BOTTOM, position: y, tracks: wires.beside(VERTICAL, x, y) });
      if (y < grid) sides.push({ side: TOP, position: y + 1, tracks: wires.beside(VERTICAL, x, y + 1) });
      connectBox(sides, architecture.switchPattern, connect, wires);
    }
  }
}

function connectBidirectional(sides: readonly Side[], pattern: SwitchPattern, connect: Connect): void {
  for (const from of sides) {
    for (const to of sides) {
      if (from === to) continue;
      const width = from.tracks.length;
      for (let track = 0; track < width; track++) {
        const target = to.tracks[permute(pattern, from.side, to.side, track, width)];
        if (target !== from.tracks[track]) connect(from.tracks[track], target);
      }
    }
  }
}

/** A wire that ends here drives the next on its track. Every wire that ends or passes drives one on each turn. */
function connectSingleDriver(sides: readonly Side[], pattern: SwitchPattern, connect: Connect, wires: Wires): void {
  const lanes = sides.map(({ side, position, tracks }) => {
    const inwards = side === LEFT || side === BOTTOM ? 1 : -1;
    const ending: WireId[] = [];
    const passing: WireId[] = [];
    const starting: WireId[] = [];
    for (let track = 0; track < tracks.length; track++) {
      const wire = tracks[track];
      const hasEndHere = (inwards > 0 ? wires.high[wire] : wires.low[wire]) === position;
      if (wires.direction[wire] === inwards) (hasEndHere ? ending : passing).push(wire);
      else if (hasEndHere) starting.push(wire);
    }
    return { side, ending, arriving: ending.concat(passing), starting };
  });
  for (const from of lanes) {
    for (const to of lanes) {
      const count = to.starting.length;
      if (from === to || count === 0) continue;
      const drivers = (from.side ^ 1) === to.side ? from.ending : from.arriving;
      for (let i = 0; i < drivers.length; i++) {
        connect(drivers[i], to.starting[permute(pattern, from.side, to.side, i % count, count)]);
      }
    }
  }
}

/** Which of `count` tracks on side `to` the track `index` of side `from` meets. */
function permute(pattern: SwitchPattern, from: number, to: number, index: number, count: number): number {
  if (pattern === 'subset' || (from ^ 1) === to) return index;
  const corner = (1 << from) | (1 << to);
  const upperLeft = corner === ((1 << LEFT) | (1 << TOP));
  const lowerRight = corner === ((1 << RIGHT) | (1 << BOTTOM));
  if (pattern === 'universal') return upperLeft || lowerRight ? count - 1 - index : index;
  if (upperLeft) return (count - index) % count;
  if (lowerRight) return (2 * count - 2 - index) % count;
  return (index + (from === LEFT || from === RIGHT ? count - 1 : 1)) % count;
}
