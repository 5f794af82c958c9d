/**
 * Hashes a table together with labels on its pins, whatever the pins' order: the table's multilinear polynomial is
 * evaluated at the labels, as in Blum, Chandra and Wegman's test of Boolean graphs for equivalence (1980).
 */
import { bitAt, MAX_LUT_SIZE } from '../../core/logic/truth-table.ts';
import { NONE } from '../../core/support/id.ts';
import { mix } from '../../core/support/random.ts';
import type { JointGraph, Pairing, Vertex } from './joint-graph.ts';

const points = new Int32Array(MAX_LUT_SIZE);
const values = new Int32Array(2 << MAX_LUT_SIZE);
const weights = new Int32Array(2 << MAX_LUT_SIZE);

/** After `hashTable`, the polynomial's slope along each pin: equal for pins that play the same role. */
export const pinRoles = new Int32Array(MAX_LUT_SIZE);

/** Each pin takes the label of its driver. */
export function hashTable(graph: JointGraph, vertex: Vertex, labelOf: (driver: Vertex) => number): number {
  const table = graph.tables[vertex];
  const pinCount = graph.pinCount[vertex];
  let count = 1 << pinCount;
  let level = 0;
  for (let address = 0; address < count; address++) values[address] = bitAt(table, address);
  for (let pin = 0; pin < pinCount; pin++) {
    // With x = 2 mod 4, neither x nor 1 - x pushes more than one bit out of a product.
    const x = (mix(labelOf(graph.driver[graph.faninStart[vertex] + pin]) + 2) << 2) | 2;
    const next = level + count;
    points[pin] = x;
    count >>= 1;
    for (let i = 0; i < count; i++) {
      const low = values[level + 2 * i];
      values[next + i] = low + Math.imul(x, values[level + 2 * i + 1] - low);
    }
    level = next;
  }
  let hash = mix(values[level] + pinCount) + 2 * graph.start[vertex] + graph.fallingEdge[vertex];
  weights[level] = 1;
  for (let pin = pinCount - 1; pin >= 0; pin--) {
    const below = level - 2 * count;
    let slope = 0;
    for (let i = 0; i < count; i++) {
      const weight = weights[level + i];
      slope = (slope + Math.imul(weight, values[below + 2 * i + 1] - values[below + 2 * i])) | 0;
      weights[below + 2 * i + 1] = Math.imul(weight, points[pin]);
      weights[below + 2 * i] = weight - weights[below + 2 * i + 1];
    }
    pinRoles[pin] = slope;
    hash = (hash + mix(slope ^ points[pin])) | 0;
    level = below;
    count <<= 1;
  }
  return hash;
}

/** Equal for tables that differ only in the order of their pins. */
export function hashShape(graph: JointGraph, vertex: Vertex): number {
  return hashTable(graph, vertex, () => NONE);
}

export interface Shapes {
  /** For each vertex, its `hashShape`. */
  readonly shape: Int32Array;
  /** For each edge, the role of its pin. */
  readonly role: Int32Array;
}

export function findShapes(graph: JointGraph): Shapes {
  const role = new Int32Array(graph.driver.length);
  const shape = new Int32Array(graph.size).map((_, vertex) => {
    const hash = hashShape(graph, vertex);
    for (let pin = 0; pin < graph.pinCount[vertex]; pin++) role[graph.faninStart[vertex] + pin] = pinRoles[pin];
    return hash;
  });
  return { shape, role };
}

/** The share of addresses where two tables differ; undefined unless their pins' drivers are partners. */
export function tableDistance(graph: JointGraph, pairing: Pairing, one: Vertex, other: Vertex): number | undefined {
  const { pinCount, faninStart, driver, tables } = graph;
  const pins = pinCount[one];
  if (pins !== pinCount[other]) return undefined;
  const otherAddress = values;
  otherAddress[0] = 0;
  for (let pin = 0; pin < pins; pin++) {
    const wanted = pairing.partner[driver[faninStart[one] + pin]];
    let otherPin = 0;
    while (otherPin < pins && driver[faninStart[other] + otherPin] !== wanted) otherPin++;
    if (otherPin === pins) return undefined;
    for (let low = 0; low < 1 << pin; low++) otherAddress[low | (1 << pin)] = otherAddress[low] | (1 << otherPin);
  }
  let differing = 0;
  for (let address = 0; address < 1 << pins; address++) {
    differing += bitAt(tables[one], address) ^ bitAt(tables[other], otherAddress[address]);
  }
  return differing / (1 << pins);
}
