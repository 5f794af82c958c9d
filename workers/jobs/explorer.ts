/** Decodes configurations for the views that draw them. */

import { countDifference } from '../../src/core/bits/difference.ts';
import type { FabricDescription } from '../../src/devices/fabric/architecture.ts';
import { type Configuration, decodeFields } from '../../src/devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../src/devices/fabric/fabric.ts';
import type { SignalNames } from '../../src/devices/fabric/pictures/decode-design.ts';
import { pathsOnFabric } from '../../src/devices/fabric/pictures/decode-design.ts';
import { mapFrames } from '../../src/devices/fabric/pictures/frame-map.ts';
import { type LayoutChoice, relayout } from '../../src/devices/fabric/pictures/relayout.ts';
import { buildScene, type Scene, transitionBits } from '../../src/devices/fabric/pictures/scene.ts';
import { transferArrays } from './browser.ts';

/** A large fabric has tens of megabytes. They are copied here, where the fabric stays cached, and not by the page. */
const handOver = (scene: Scene): Scene => transferArrays(structuredClone(scene));

export const jobs = {
  emptyScene: (description: FabricDescription) => handOver(buildScene(description, [])),

  scene(given: readonly Configuration[], signals?: readonly (SignalNames | undefined)[], layout?: LayoutChoice) {
    const configurations = relayout(given, layout);
    return handOver(buildScene(configurations[0].fabric, configurations, signals));
  },

  paths({ fabric: description, bits, labels }: Configuration, count: number) {
    const fabric = fabricOf(description);
    return pathsOnFabric(fabric, decodeFields(fabric, bits), labels, count);
  },

  mapFrames,

  /** The patch between one or two configurations, were the frames laid out so. */
  countInLayout(given: readonly Configuration[], layout: LayoutChoice) {
    const designs = relayout(given, layout);
    const fabric = fabricOf(designs[0].fabric);
    return {
      ...countDifference(fabric, ...transitionBits({ fabric, designs })),
      allFrames: fabric.layout.frames.length,
    };
  },
};

export type Explorer = typeof jobs;
