/** The lines that draw routes, in the units of a `Picture`. */

import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { Shape } from '../../core/picture/shapes.ts';
import { NONE } from '../../core/support/id.ts';
import type { Hop } from './search-log.ts';

/** Four numbers for each line. */
export type Lines = Float32Array;

/** In tiles. */
const DOT_RADIUS = 0.015;

/** Most routes are the same from one moment to the next. */
const knownShapes = new WeakMap<readonly Hop[], Record<'wires' | 'switches', Lines>>();

export function shapesOf({ channels }: Picture, hops: readonly Hop[]): Record<'wires' | 'switches', Lines> {
  let shapes = knownShapes.get(hops);
  if (shapes === undefined) {
    const [wires, switches]: number[][] = [[], []];
    for (const { node, driver } of hops) {
      if (driver !== NONE) switches.push(...channels.switchLine(driver, node));
      for (const line of channels.linesOf(node)) wires.push(...line);
    }
    shapes = { wires: Float32Array.from(wires), switches: Float32Array.from(switches) };
    knownShapes.set(hops, shapes);
  }
  return shapes;
}

export function linesOf(chip: Picture, hops: readonly Hop[]): Lines {
  return joined(Object.values(shapesOf(chip, hops)));
}

export function joined(parts: readonly Lines[]): Lines {
  const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A wire; the stub from a pin to its driver; or a dot at a pin that has none. */
export function nodeLine({ device, channels, blocks }: Picture, node: NodeId, driver: NodeId): Shape {
  if (device.graph.isWire(node)) return channels.linesOf(node)[0];
  if (driver !== NONE) return channels.switchLine(driver, node);
  const [x, y] = blocks.entryPoint(node);
  return [x - DOT_RADIUS, y, x + DOT_RADIUS, y];
}
