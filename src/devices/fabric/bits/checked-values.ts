import { failAt } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { GLOBAL_CLOCKS } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import { checkConfiguration } from './check.ts';
import { type Configuration, decodeFields } from './configuration.ts';

/** The fields of a configuration that came from outside. Fails with its first fault. */
export function checkedValues(fabric: Fabric, { bits, labels }: Configuration): FieldValues {
  const values = decodeFields(fabric, bits);
  const [fault] = checkConfiguration(fabric, values, labels);
  if (fault !== undefined) throw new FramewiseError(fault);
  for (let clock = 0; clock < GLOBAL_CLOCKS; clock++) {
    const field = fabric.fields.clockSource(clock);
    if (values[field] > fabric.graph.nodes.firstWire) failAt(fabric, 'a clock selects no source', field);
  }
  return values;
}
