/** What a drawing of a device shows, and in which of the theme's colours. */

import type { DecodedDesign } from '../../../core/picture/nets.ts';
import { LEFTOVER, MANY, type Painting, withLeftovers } from '../../../core/picture/painting.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { designColour } from '../marks.tsx';
import { ramp } from './brush.ts';

export interface ShownDesign extends DecodedDesign {
  readonly painting: Painting;
  readonly letter: string;
  readonly colour: string;
}

export interface Look {
  readonly picture: Picture;
  /** None for an empty fabric, and two for a difference. */
  readonly designs: readonly ShownDesign[];
  readonly painting: Painting;
  /** By tone. A tone without a colour is drawn as unused. */
  readonly blockColours: readonly (string | undefined)[];
  readonly wireColours: readonly (string | undefined)[];
  readonly legend: readonly (readonly [colour: string, meaning: string])[];
}

/** `numbers` says which of the user's designs each of the scene's is. */
export function shownDesigns(scene: Scene, numbers: readonly number[] = [0, 1]): ShownDesign[] {
  return scene.designs.map((design, at) => ({
    ...design,
    letter: designLetter(numbers[at]),
    colour: designColour(numbers[at]),
  }));
}

/** By tone. */
const DIFFERENCE: Look['legend'] = [
  ['slot', 'Unused'],
  ['kept', 'Kept'],
  ['few-flips', `1 to ${MANY - 1}`],
  ['flip', `${MANY} or more flips`],
];

interface Choices {
  readonly routes?: boolean;
  readonly leftovers?: boolean;
  /** In grey, where something else needs the colour. */
  readonly neutral?: boolean;
}

/** One design, or else the difference between two, or an empty fabric. */
export function lookOf(
  scene: Scene,
  designs: readonly ShownDesign[],
  { routes = true, leftovers, neutral }: Choices = {},
): Look {
  const { picture } = scene;
  const [design] = designs;
  const coloured: Look['legend'] =
    designs.length === 1 ? [DIFFERENCE[0], [design.colour, `Used by ${design.letter}`]] : DIFFERENCE;
  const legend: Look['legend'] = neutral
    ? coloured.map((entry, tone) => (tone === 0 ? entry : ['kept', 'In use']))
    : coloured;
  const painting = designs.length === 1 ? design.painting : scene.difference;
  const blockColours = legend.map(([colour], tone) => (tone === 0 ? undefined : colour));
  const wireColours = routes ? [...blockColours] : [];
  if (leftovers) wireColours[LEFTOVER] = 'leftover';
  return {
    picture,
    designs,
    painting: leftovers ? withLeftovers(picture, painting, designs) : painting,
    blockColours,
    wireColours,
    legend: legend.toReversed(),
  };
}

/** The pixels to a tile at which clusters begin to open, and at which they are open. */
export function openingScales({ blocks }: Picture): [from: number, to: number] {
  const from = Math.max(150, 2.2 / blocks.crossbarPitch);
  return [from, 1.25 * from];
}

/** How far clusters are open at a scale, from 0 to 1. */
export const opennessAt = (picture: Picture, scale: number): number => ramp(scale, ...openingScales(picture));
