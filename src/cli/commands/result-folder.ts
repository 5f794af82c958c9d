/** The folder of `compare --out`, which may hold an earlier result with more designs, and the user's own files. */

import { checksumOfText } from '../../devices/fabric/formats/patch-text.ts';
import { configurationFileName, patchFileName } from '../../flow/presentation/files.ts';
import { resultFiles, resultPaths } from '../../flow/presentation/result-files.ts';
import type { Comparison } from '../../flow/reports.ts';
import { decodeText } from '../../formats/text.ts';
import { statusOf } from '../kit/file-claims.ts';
import { checkOutput, checkOutputs, readReplaceable, within, writeOutputs } from '../kit/files.ts';

const BITS_NAME = /^[a-z]+\.config$|^[a-z]+-to-[a-z]+\.patch$/;

export function checkResultFolder(folder: string | undefined, designCount: number): void {
  checkOutput(folder, 'folder');
  if (folder !== undefined) checkOutputs(resultPaths(designCount), folder);
}

export function writeResultFolder(folder: string, comparison: Comparison): void {
  const stale = staleFiles(folder, comparison.optimized.length);
  writeOutputs(resultFiles(comparison), folder, { stale, isRelated: (name) => BITS_NAME.test(name) });
}

/**
 * What the earlier result has and the new one has not. A name is not enough to delete a file: the earlier report must
 * count its design, and a configuration must still be the one that the patch from A gives.
 */
function staleFiles(folder: string, designCount: number): string[] {
  const textOf = (path: string): string => {
    const whole = within(folder, path);
    try {
      return statusOf(whole)?.isFile() ? decodeText(readReplaceable(whole).bytes) : '';
    } catch {
      return '';
    }
  };
  const given = (patch: string): string | undefined => /^gives ([0-9a-f]{16})$/m.exec(textOf(patch))?.[1];
  const earlierCount = designsIn(textOf('report.json'));
  if (earlierCount <= designCount) return [];
  const kept = new Set(resultPaths(designCount));
  const patchTo = new Map(
    Array.from({ length: earlierCount }, (_, design) => [configurationFileName(design), patchFileName(0, design)]),
  );
  return resultPaths(earlierCount).filter((path) => {
    if (kept.has(path)) return false;
    const [outcome, name] = path.split('/');
    const patch = patchTo.get(name);
    return patch === undefined ? given(path) : given(`${outcome}/${patch}`) === checksumOfText(textOf(path));
  });
}

function designsIn(report: string): number {
  try {
    const { designs } = JSON.parse(report).optimized;
    return Array.isArray(designs) ? designs.length : 0;
  } catch {
    return 0;
  }
}
