/** A configuration file that stands in for the design on the chip. */

import { networkToAig } from '../core/logic/network-to-aig.ts';
import { checkRouting } from '../core/route/check.ts';
import { aboutFile, FramewiseError } from '../core/support/errors.ts';
import { checkConfiguration } from '../devices/fabric/bits/check.ts';
import { decodeFields } from '../devices/fabric/bits/configuration.ts';
import { lift } from '../devices/fabric/bits/lift.ts';
import { readBack } from '../devices/fabric/bits/read-back.ts';
import { fabricOf } from '../devices/fabric/fabric.ts';
import { MAGIC } from '../devices/fabric/formats/configuration-text.ts';
import { decodeText } from '../formats/text.ts';
import type { Compiled } from './compile.ts';
import { sizeOf } from './prepare.ts';
import type { DesignFile } from './reports.ts';
import { verify } from './verify.ts';

export const NO_SOURCE =
  'A saved configuration has no source to be proved against: it is checked, and taken as it reads back.';

export function isConfigurationFile({ name, bytes }: DesignFile): boolean {
  return /\.(config|patch)(\.gz)?$/i.test(name) || decodeText(bytes.subarray(0, 64)).trimStart().startsWith(MAGIC);
}

export async function loadSavedDesign({ name, bytes }: DesignFile, pathCount: number): Promise<Compiled> {
  // Its reader brings in the schema library, which a plain comparison has no need to load.
  const { readConfiguration } = await import('../devices/fabric/formats/read-configuration.ts');
  const configuration = readConfiguration(name, bytes);
  const fabric = fabricOf(configuration.fabric);
  const refuseAny = (faults: readonly string[]): void => {
    if (faults.length > 0) throw new FramewiseError(faults[0]);
  };
  const implementation = aboutFile(name, () => {
    const values = decodeFields(fabric, configuration.bits);
    refuseAny(checkConfiguration(fabric, values, configuration.labels));
    const lifted = lift(fabric, values, configuration.labels);
    refuseAny(checkRouting(fabric.graph, lifted));
    return lifted;
  });
  const source = {
    fileName: name,
    aig: networkToAig(readBack(configuration)),
    isRemappable: false,
    ...sizeOf(implementation.netlist.network),
    notes: [NO_SOURCE],
    assumptions: [NO_SOURCE],
  };
  const seconds = { map: 0, pack: 0, place: 0, route: 0 };
  return {
    source,
    implementation,
    configuration,
    report: await verify({ source, implementation, configuration, seconds, pathCount }),
  };
}
