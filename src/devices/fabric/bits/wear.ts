import type { Wear } from '../../../core/bits/wear.ts';
import { countWrites } from '../../../core/bits/wear.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { fabricOf, sameFabric } from '../fabric.ts';
import type { BitKind } from '../fields.ts';
import type { Configuration } from './configuration.ts';

/** `sequence` lists the configurations that the chip holds, one after another, by their index. */
export function countWear(configurations: readonly Configuration[], sequence: readonly number[]): Wear<BitKind> {
  if (!configurations.every(({ fabric }) => sameFabric(fabric, configurations[0].fabric))) {
    throw new FramewiseError('Wear needs configurations of one fabric, with the same grid and channel width.');
  }
  return countWrites(
    fabricOf(configurations[0].fabric),
    configurations.map(({ bits }) => bits),
    sequence,
  );
}
