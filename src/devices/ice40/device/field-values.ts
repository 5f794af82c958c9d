/** A configuration's bits as the values of a device's fields, and back. */
import { failAt } from '../../../core/bits/follow.ts';
import { type FieldValues, selectField } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { bitAt, lowestBit, setBit } from '../../../core/support/bits.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { linkedSettings, PLL_CHOICES } from '../chip/primitives.ts';
import type { Ice40Device } from './device.ts';

export function encodeFields({ graph, fields, layout }: Ice40Device, values: FieldValues): Uint8Array {
  const bits = new Uint8Array(layout.byteCount);
  for (let field = 0; field < fields.count; field++) {
    if (values[field] === 0) continue;
    const type = field < graph.nodeCount ? graph.typeAt(field, values[field]) : undefined;
    const first = layout.firstBit[field] + (type?.shift ?? 0);
    for (let ones = type?.pattern ?? values[field]; ones !== 0; ones &= ones - 1)
      setBit(bits, layout.positionOfBit[first + lowestBit(ones)]);
  }
  return bits;
}

/** A PLL or an oscillator that is on takes over the wires that it shares with a pad. */
function isTakingOver(
  { graph, chipdb, sites, settingFields, floorplan }: Ice40Device,
  values: FieldValues,
  output: NodeId,
): boolean {
  const site = graph.siteOf[output];
  const { kind } = sites[site].type;
  if (kind !== 'pll') return kind.endsWith('Osc') && membersOf(graph.siteInputs, site).some((pin) => values[pin] !== 0);
  const bits = linkedSettings(chipdb, sites[site]).get('PLLTYPE') ?? [];
  const type = bits.reduce(
    (sum, { tile, setting }, place) => sum | (values[settingFields[tile.id].get(setting) as number] << place),
    0,
  );
  const pin =
    floorplan.technology.siteTypes[floorplan.siteKind[site]].outputs[
      membersOf(graph.siteOutputs, site).indexOf(output)
    ];
  return type !== 0 && (pin.startsWith('PLLOUT_A') || PLL_CHOICES.PLLTYPE[1][type]?.includes('_2') !== false);
}

/** `atFault` gives the select of a node whose bits are none. */
export function decodeFields(
  device: Ice40Device,
  bits: Uint8Array,
  atFault = (node: NodeId): number =>
    failAt(device, 'a wire has two drivers, or bits that select none,', selectField(node)),
): FieldValues {
  const { graph, fields, layout, sites } = device;
  const values = new Int32Array(fields.count);
  const shared: [node: NodeId, selects: number[]][] = [];
  for (let field = 0; field < fields.count; field++) {
    // A node's multiplexers may have more bits than a word.
    let ones = 0;
    for (let bit = layout.firstBit[field + 1] - 1; bit >= layout.firstBit[field]; bit--)
      ones = 2 * ones + bitAt(bits, layout.positionOfBit[bit]);
    if (field >= graph.nodeCount) {
      values[field] = ones;
      continue;
    }
    const selects: number[] = [];
    for (let select = 1; select <= graph.faninCount(field); select++) {
      const { pattern, shift } = graph.typeAt(field, select);
      if (ones === 0 ? pattern === 0 : pattern * 2 ** shift === ones) selects.push(select);
    }
    values[field] = selects[0] ?? (ones === 0 ? 0 : atFault(field));
    if (selects.length > 1) shared.push([field, selects]);
  }
  for (const [node, selects] of shared) {
    const isPad = (select: number): boolean => sites[graph.siteOf[graph.driverAt(node, select)]].type.kind === 'pad';
    values[node] =
      selects.find((select) => isTakingOver(device, values, graph.driverAt(node, select))) ??
      selects.find(isPad) ??
      selects[0];
  }
  return values;
}
