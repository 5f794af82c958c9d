/** Turns an implementation into a configuration. */

import { demandOf } from '../../../core/bits/demand.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import type { Fabric } from '../fabric.ts';
import { type Configuration, encodeFields, labelsOf } from './configuration.ts';
import { FABRIC_FAMILY } from './family.ts';

/** The conventional configuration: every bit that the design does not use is zero. */
export function assemble(fabric: Fabric, implementation: Implementation): Configuration {
  return configurationOf(fabric, implementation, demandOf(fabric, FABRIC_FAMILY, implementation).values);
}

export function configurationOf(fabric: Fabric, implementation: Implementation, values: FieldValues): Configuration {
  return { fabric: fabric.description, labels: labelsOf(fabric, implementation), bits: encodeFields(fabric, values) };
}
