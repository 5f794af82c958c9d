/** Decodes configurations and bitstreams for the views that draw them. */

import { countDifference, flipsPerFrame } from '../../src/core/bits/difference.ts';
import { countWrites } from '../../src/core/bits/wear.ts';
import { mapFlips } from '../../src/core/picture/frame-map.ts';
import { buildScene, type Scene, transitionBits } from '../../src/core/picture/scene.ts';
import type { FabricDescription } from '../../src/devices/fabric/architecture.ts';
import { type Configuration, decodeFields } from '../../src/devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../src/devices/fabric/fabric.ts';
import { pathsOnFabric } from '../../src/devices/fabric/pictures/decode-design.ts';
import { type LayoutChoice, relayout } from '../../src/devices/fabric/pictures/relayout.ts';
import { FILE_FAMILIES } from '../../src/devices/families.ts';
import { contentsOf } from '../../src/flow/bitstreams.ts';
import { diffFiles } from '../../src/flow/diff.ts';
import { type OpenedByFamily, openFabric, openShown, type Shown, type ShownSignals } from '../../src/flow/explore.ts';
import type { ChosenFile } from '../../src/formats/file-family.ts';
import { transferArrays } from './browser.ts';

/** A scene on its way to the page. `family` is an index into the list of them. */
export interface PackedScene extends Omit<Scene, 'picture'> {
  readonly family: number;
  readonly data: object;
}

/** A large device has tens of megabytes. They are copied here, where it stays cached, and not by the page. */
function sceneOf({ family, picture, decode }: OpenedByFamily): PackedScene {
  const { picture: _, ...scene } = buildScene(picture, decode());
  return transferArrays(structuredClone({ ...scene, family: FILE_FAMILIES.indexOf(family), data: picture.data }));
}

export const jobs = {
  emptyScene: (description: FabricDescription) => sceneOf(openFabric(description, [])),

  async scene(shown: readonly Shown[], signals?: ShownSignals, layout?: LayoutChoice) {
    const configurations = shown.filter((each) => 'fabric' in each);
    return sceneOf(await openShown(configurations.length > 0 ? relayout(configurations, layout) : shown, signals));
  },

  paths({ fabric: description, bits, labels }: Configuration, count: number) {
    const fabric = fabricOf(description);
    return pathsOnFabric(fabric, decodeFields(fabric, bits), labels, count);
  },

  async mapFrames(from: Shown, to: Shown) {
    const { picture, bits } = await openShown([from, to]);
    return { ...mapFlips(picture, flipsPerFrame(picture.device, bits[0], bits[1])), order: picture.frames.order };
  },

  async wear(shown: readonly Shown[], sequence: readonly number[]) {
    const { picture, bits } = await openShown(shown);
    const wear = countWrites(picture.device, bits, sequence, picture.tileOfBit);
    return { ...wear, height: picture.device.floorplan.height, bitKinds: picture.words.bitKinds };
  },

  /** The patch between one or two configurations, were the frames laid out so. */
  countInLayout(given: readonly Configuration[], layout: LayoutChoice) {
    const designs = relayout(given, layout);
    const fabric = fabricOf(designs[0].fabric);
    return { ...countDifference(fabric, ...transitionBits(fabric, designs)), allFrames: fabric.layout.frames.length };
  },

  async diff(a: ChosenFile, b: ChosenFile) {
    const { files, ...diff } = await diffFiles(a, b);
    return { ...diff, files: files() };
  },

  contentsOf,
};

export type Explorer = typeof jobs;
