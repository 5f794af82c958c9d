import { inputError } from '../core/support/errors.ts';
import { fabricOf, sameFabric } from '../devices/fabric/fabric.ts';
import { writeConfiguration } from '../devices/fabric/formats/configuration-text.ts';
import { checksum } from '../devices/fabric/formats/patch-text.ts';
import { readConfiguration, readFrameFile } from '../devices/fabric/formats/read-configuration.ts';
import type { DesignFile } from './reports.ts';

/** Writes a patch's frames over the configuration that it was made for, and returns the result's text. */
export function applyPatchFile(configurationFile: DesignFile, patchFile: DesignFile): string {
  const from = readConfiguration(configurationFile.name, configurationFile.bytes);
  const { configuration: patch, frames, appliesTo, gives } = readFrameFile(patchFile.name, patchFile.bytes);
  const refuse = (cause: string): Error => inputError(patchFile.name, undefined, cause);
  if (appliesTo === undefined) throw refuse('this is not a patch: it has no "applies-to" line');
  const found = checksum(from);
  if (appliesTo !== found || !sameFabric(from.fabric, patch.fabric)) {
    throw refuse(
      `the patch applies to another configuration: checksum ${appliesTo}, but ${configurationFile.name} has ${found}`,
    );
  }
  const bits = from.bits.slice();
  for (const frame of frames) {
    const { firstByte, byteCount } = fabricOf(from.fabric).layout.frames[frame];
    bits.set(patch.bits.subarray(firstByte, firstByte + byteCount), firstByte);
  }
  const result = { ...patch, bits };
  if (checksum(result) !== gives)
    throw refuse('the patch is damaged or cut short: the result does not have its "gives" checksum');
  return writeConfiguration(result);
}
