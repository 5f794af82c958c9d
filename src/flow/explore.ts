/** Opens what the page shows, whichever family it is of: configurations that were compiled, or bitstreams as they came. */
import type { Opened } from '../core/picture/opened.ts';
import type { FabricDescription } from '../devices/fabric/architecture.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import { fabricOf } from '../devices/fabric/fabric.ts';
import { FABRIC_FILES } from '../devices/fabric/files.ts';
import { decodeDesign, type SignalNames } from '../devices/fabric/pictures/decode-design.ts';
import { fabricPicture } from '../devices/fabric/pictures/picture.ts';
import type { ChosenFile, FileFamily, ReadBackOptions } from '../formats/file-family.ts';
import { explorerOf } from './bitstreams.ts';

export interface BitstreamOnBoard extends ChosenFile {
  readonly board: ReadBackOptions;
}

export type Shown = Configuration | BitstreamOnBoard;
export type ShownSignals = readonly (SignalNames | undefined)[];

export interface OpenedByFamily extends Opened {
  readonly family: FileFamily;
}

export function openFabric(
  description: FabricDescription,
  configurations: readonly Configuration[],
  signals: ShownSignals = [],
): OpenedByFamily {
  const fabric = fabricOf(description);
  return {
    family: FABRIC_FILES,
    picture: fabricPicture(fabric),
    bits: configurations.map(({ bits }) => bits),
    decode: () => configurations.map((configuration, design) => decodeDesign(fabric, configuration, signals[design])),
  };
}

/** All of one device. Bitstreams that do not fit their board are shown without its names. */
export async function openShown(shown: readonly Shown[], signals?: ShownSignals): Promise<OpenedByFamily> {
  const configurations = shown.filter((each) => 'fabric' in each);
  if (configurations.length > 0) return openFabric(configurations[0].fabric, configurations, signals);
  const files = await Promise.all(shown.filter((each) => 'board' in each).map(explorerOf));
  const [{ family, explorer, file }] = files;
  return {
    family,
    ...(await explorer.open(
      files.map((each) => each.file),
      file.board,
    )),
  };
}
