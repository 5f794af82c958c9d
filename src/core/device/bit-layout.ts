/** Where a device's bits are, and what they belong to. */

import type { Id } from '../support/id.ts';
import type { SiteId } from './site-grid.ts';
import type { NodeId } from './switch-graph.ts';

/**
 * One configurable thing. The field of a node has the node's number, and its value is the node's select. The value of any
 * other field is its bits, of which it has at most 31.
 */
export type FieldId = Id<'field'>;
export type FrameId = Id<'frame'>;

/** The value of every field, by `FieldId`. */
export type FieldValues = Int32Array;

/** A LUT's table is cut into fields of at most this many bits. */
export const TABLE_FIELD_BITS = 16;

export interface FieldData<BitKind extends string = string> {
  readonly count: number;
  /** The bits of each field; none for a node without a multiplexer. */
  readonly width: Uint16Array;
  readonly tile: Int32Array;
  /** An index into `kinds`, by which flips are broken down. */
  readonly kind: Uint8Array;
  readonly kinds: readonly BitKind[];
  /** For each element's site: the first of its table's consecutive fields, in which bit `a` is address `a`. */
  readonly tableAt: Int32Array;
  /** For each element's site: the bit that is 1 if the output is the flip-flop's. */
  readonly registeredAt: Int32Array;
  /** For each element's site: the flip-flop's first value. Only where it `canStartAtOne`. */
  readonly startAt?: Int32Array;
  /** For each site: a pad's bit that is 1 while it drives off the chip. Only where pads are exchangeable. */
  readonly driveAt?: Int32Array;
}

/** The smallest piece of a configuration that can be written. */
export interface Frame<FrameKind extends string = string> {
  /** One word, unique in the device. */
  readonly address: string;
  readonly kind: FrameKind;
  /** Where its bytes are in a configuration. */
  readonly firstByte: number;
  readonly byteCount: number;
}

/** The fields' bits are numbered field by field, so that a field's, and a LUT's, are consecutive. */
export interface BitLayout<FrameKind extends string = string> {
  readonly frames: readonly Frame<FrameKind>[];
  readonly frameKinds: readonly FrameKind[];
  /** The tiles that a frame crosses, which is what writing one is worth against a flip. */
  readonly tilesPerFrame: number;
  /** The size of a configuration, and the bits of it that belong to a field. */
  readonly byteCount: number;
  readonly bitCount: number;
  /** A field's bits are `firstBit[field]` up to `firstBit[field + 1]`. */
  readonly firstBit: Int32Array;
  readonly frameOfBit: Int32Array;
  /** Where each bit is in a configuration: bit `position & 7` of byte `position >> 3`. */
  readonly positionOfBit: Int32Array;
}

export function selectField(node: NodeId): FieldId {
  return node as number;
}

/** The field that holds an address of a site's LUT, as bit `address % TABLE_FIELD_BITS`. */
export function tableField({ tableAt }: FieldData, site: SiteId, address: number): FieldId {
  return tableAt[site] + Math.floor(address / TABLE_FIELD_BITS);
}
