/** Saves designs and settings as a project file or a link. Nothing is compiled. */

import { basename } from 'node:path';
import type { WriteModelName } from '../../core/bits/write-time.ts';
import { FramewiseError, inputError } from '../../core/support/errors.ts';
import { isPresetName } from '../../devices/fabric/presets.ts';
import { designLetter } from '../../flow/presentation/labels.ts';
import { remarksOf } from '../../flow/presentation/verdict.ts';
import { storedDesign } from '../../flow/project/designs.ts';
import { writeLink } from '../../flow/project/link.ts';
import { isProjectName, PROJECT_EXTENSION } from '../../flow/project/names.ts';
import { writeProject } from '../../flow/project/project-file.ts';
import { storedSettings } from '../../flow/project/settings.ts';
import { summarizeFile } from '../../flow/summarize-file.ts';
import { writeOutputs } from '../kit/files.ts';
import { type CompareFlags, compareOptions, loadFabric } from '../kit/flags.ts';
import { printResult, remarkLines, table, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import { UsageError } from '../kit/values.ts';

interface Flags extends CompareFlags {
  readonly out?: string;
  readonly link?: string;
  readonly writeModel: WriteModelName;
}

export async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const { out, fabric } = flags;
  if (out !== undefined && !isProjectName(out)) throw new UsageError(`--out must end in ${PROJECT_EXTENSION}.`);
  if (flags.link !== undefined && !/^https?:\/\/[^#\s]+$/.test(flags.link)) {
    throw new UsageError('--link takes the page’s address, such as http://localhost:4173/.');
  }
  const { architecture, notes } = await loadFabric(fabric, flags);
  const options = compareOptions(flags, architecture, paths.length);
  const files = await readDesigns(paths, flags);
  const summaries = [];
  for (const [design, file] of files.entries()) {
    summaries.push({ ...(await summarizeFile(file)), file: file.name });
    if (summaries[design].kind === 'configuration' && design > 0) {
      throw inputError(file.name, undefined, 'a configuration can only be design A, the one that is on the chip');
    }
  }
  const fabricName = typeof fabric === 'string' ? fabric : fabric.name;
  const usesFabricFile = typeof fabric !== 'string' || !isPresetName(fabric);
  const fabricFile = usesFabricFile ? { name: basename(fabricName), architecture, notes } : undefined;
  const settings = storedSettings({ options, writeModel: flags.writeModel, fabricFile, usesFabricFile });
  const before = flags.project?.snapshot;
  const designs = files.map((file, design) => ({
    // Where a design has several files, they may name each other by their folders.
    ...storedDesign(file.sources?.length || before ? file : { ...file, name: basename(file.name) }),
    draft: before?.designs?.[design]?.draft,
  }));
  const snapshot = { ...before, settings, designs: [...designs, ...(before?.designs?.slice(designs.length) ?? [])] };

  const fragment = flags.link === undefined ? '' : writeLink(snapshot);
  if (fragment === undefined)
    throw new FramewiseError('These designs are too large for a link: use --out for a project file.');
  const link = flags.link && flags.link + fragment;
  if (out !== undefined) writeOutputs([{ path: out, text: writeProject(snapshot) }]);
  const names = designs.map(({ name }) => name);
  const made = Object.entries({
    ...settings,
    fabric: basename(fabricName),
    fabricFile: undefined,
    weights: flags.weights?.map(({ from, to, weight }) => `${from}:${to}=${weight}`),
  });
  const remarks = remarksOf(summaries);
  printResult(flags, { designs: names, settings, link, ...remarks }, () => [
    table(
      ['Project', ''],
      [
        ...names.map((name, design) => [`Design ${designLetter(design)}`, name]),
        ...made.map(([name, value]) => [name, String(value ?? '')]).filter(([, value]) => value !== ''),
      ],
    ),
    remarkLines(remarks),
    [...wroteLines(out), ...(link ? [link] : [])],
  ]);
}
