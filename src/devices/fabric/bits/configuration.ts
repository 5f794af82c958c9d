import { placeOf } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import type { FabricDescription } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import type { PadId } from '../floorplan.ts';
import { padOf } from '../floorplan.ts';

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

export function labelsOf({ floorplan }: Fabric, { netlist, placement, pinout }: Implementation): Labels {
  const { network, elementCount, firstOutput, implicitClock, blockOfSignal } = netlist;
  return {
    design: network.name,
    inputs: network.inputs.map((name, i) => ({ name, pad: padOf(floorplan, placement, elementCount + i) })),
    outputs: network.outputs.map(({ name }, i) => ({ name, pad: padOf(floorplan, placement, firstOutput + i) })),
    flipFlops: network.flipFlops.map(({ name, data }) => ({
      name,
      site: siteOf(floorplan, placement, blockOfSignal[data]),
      inverted: pinout.inverted[blockOfSignal[data]] === 1,
    })),
    implicitClock: implicitClock === NONE ? undefined : padOf(floorplan, placement, implicitClock),
  };
}
