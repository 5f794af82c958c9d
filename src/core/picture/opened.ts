/** How a family opens its files for the views. */
import type { DecodedDesign } from './nets.ts';
import type { Picture } from './picture.ts';

/** Configurations of one device. */
export interface Opened {
  readonly picture: Picture;
  readonly bits: readonly Uint8Array[];
  decode(): DecodedDesign[];
}
