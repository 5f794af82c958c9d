/** The tuned bits of a configuration, field by field and with their names. */

import type { FieldId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { nodeOfField } from '../../../devices/fabric/pictures/field-roles.ts';
import { fieldBitName, fieldTitle } from '../../../devices/fabric/pictures/words.ts';
import type { TunedBit } from './tuning-lab.ts';

export interface TunedField {
  readonly field: FieldId;
  /** The element or the multiplexer that it sets. */
  readonly node: NodeId;
  readonly title: string;
  readonly bits: (TunedBit & { readonly name: string })[];
}

export function tunedFields(fabric: Fabric, bits: readonly TunedBit[]): TunedField[] {
  const fields = new Map<FieldId, TunedField>();
  for (const bit of bits) {
    const { field } = bit;
    const known = fields.get(field) ?? {
      field,
      node: nodeOfField(fabric, field),
      title: fieldTitle(fabric, field),
      bits: [],
    };
    known.bits.push({ ...bit, name: fieldBitName(fabric, bit) });
    fields.set(field, known);
  }
  return [...fields.values()];
}
