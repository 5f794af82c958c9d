import { type TruthTable, wordsFor } from '../../../core/logic/truth-table.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import type { FabricDescription } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import { type FieldId, TABLE_FIELD_BITS } from '../fields.ts';
import type { PadId, SiteId } from '../floorplan.ts';

export interface PadLabel {
  readonly pad: PadId;
  readonly name: string;
}

export interface FlipFlopLabel {
  readonly site: SiteId;
  readonly name: string;
  /** The flip-flop holds the complement of the named state. */
  readonly inverted: boolean;
}

/** The names that bits cannot hold, in the source's order. They say nothing about logic or routes. */
export interface Labels {
  readonly design: string;
  readonly inputs: readonly PadLabel[];
  readonly outputs: readonly PadLabel[];
  readonly flipFlops: readonly FlipFlopLabel[];
  /** The pad that brings in the clock of a source that names none. */
  readonly implicitClock: PadId | undefined;
}

/** A value for every bit of a fabric. Plain data, so that it can be handed to a worker. */
export interface Configuration {
  readonly fabric: FabricDescription;
  readonly labels: Labels;
  /** The frames' bytes, where `FrameLayout` puts them. */
  readonly bits: Uint8Array;
}

/** The value of every field, by `FieldId`. */
export type FieldValues = Int32Array;

export function encodeFields({ fields, layout }: Fabric, values: FieldValues): Uint8Array {
  const bits = new Uint8Array(layout.byteCount);
  for (let field = 0; field < fields.count; field++) {
    if (values[field] === 0) continue;
    for (let bit = 0; bit < fields.width[field]; bit++) {
      if (fields.bitOf(field, values[field], bit) === 0) continue;
      const index = layout.bitIndex(field, bit);
      bits[index >> 3] |= 1 << (index & 7);
    }
  }
  return bits;
}

/** Fails where two switches drive one bidirectional wire. */
export function decodeFields(fabric: Fabric, bits: Uint8Array): FieldValues {
  const { fields, layout } = fabric;
  const values = new Int32Array(fields.count);
  for (let field = 0; field < fields.count; field++) {
    const oneHot = fields.isOneHot(field);
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const index = layout.bitIndex(field, bit);
      if (((bits[index >> 3] >> (index & 7)) & 1) === 0) continue;
      if (oneHot && values[field] !== 0)
        throw new FramewiseError(`two switches drive a wire ${placeOf(fabric, field)}`);
      values[field] |= oneHot ? bit + 1 : 1 << bit;
    }
  }
  return values;
}

/** All the contents of a site's LUT. */
export function tableAt({ fields, architecture }: Fabric, values: FieldValues, site: SiteId): TruthTable {
  const table = new Uint32Array(wordsFor(architecture.lutSize));
  for (let part = 0; part < fields.fieldsPerTable; part++) {
    const address = part * TABLE_FIELD_BITS;
    table[address >> 5] |= values[fields.table(site, part)] << (address & 31);
  }
  return table;
}

/** Where a field is, for a message. */
export function placeOf({ fields, floorplan, layout }: Fabric, field: FieldId): string {
  const tile = fields.tile[field];
  const frame = fields.width[field] > 0 ? `, frame ${layout.frames[layout.frameOf(field, 0)].address}` : '';
  return `in tile (${floorplan.tileX[tile]}, ${floorplan.tileY[tile]})${frame}`;
}
