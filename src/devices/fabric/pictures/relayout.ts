import type { Architecture } from '../architecture.ts';
import { type Configuration, decodeFields, encodeFields } from '../bits/configuration.ts';
import { fabricOf, sameFabric } from '../fabric.ts';

export type LayoutChoice = Pick<Architecture, 'frameLayout' | 'frameRows'>;

/** The same value in every field, with the bits laid out in other frames. The flips stay; the frames to write do not. */
export function relayout(
  configurations: readonly Configuration[],
  layout: LayoutChoice | undefined,
): readonly Configuration[] {
  const old = configurations[0].fabric;
  const fabric = { ...old, architecture: { ...old.architecture, ...layout } };
  if (sameFabric(old, fabric)) return configurations;
  return configurations
    .map(({ bits }) => decodeFields(fabricOf(old), bits))
    .map((values, design) => ({
      fabric,
      labels: configurations[design].labels,
      bits: encodeFields(fabricOf(fabric), values),
    }));
}
