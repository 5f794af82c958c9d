/** Reads the files of each design: its own, those that the options add, and those that its Verilog names. */
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { designOfLetter } from '../../flow/presentation/sequence.ts';
import { type DesignFile, type InputFile, withSources } from '../../formats/design-file.ts';
import { isVerilog } from '../../formats/recognize.ts';
import { readInput } from './files.ts';
import type { SourceFlags } from './source-flags.ts';
import { asUsage, UsageError } from './values.ts';

/** On Windows, `c:\rtl` is a path. */
const DESIGN_PREFIX = process.platform === 'win32' ? /^([a-z]):(?![/\\])/i : /^([a-z]):/i;

export async function readDesigns(paths: readonly string[], flags: SourceFlags): Promise<DesignFile[]> {
  const files = flags.project?.designs.slice(0, paths.length) ?? paths.map((path) => readInput(path));
  const areVerilog = files.map(isVerilog);
  const designs: DesignFile[] = [];
  for (const [design, file] of files.entries()) {
    /** Those for every design come first, so that those for this one win. */
    const given = (flag: Exclude<keyof SourceFlags, 'project'>): string[] => {
      const [shared, own]: string[][] = [[], []];
      for (const value of flags[flag] ?? []) {
        const [prefix, letter] = DESIGN_PREFIX.exec(value) ?? [];
        if (prefix === undefined) shared.push(value);
        else if (asUsage(() => designOfLetter(letter, paths.length)) === design) own.push(value.slice(prefix.length));
      }
      const isUnused = (own.length > 0 && !areVerilog[design]) || (shared.length > 0 && !areVerilog.includes(true));
      if (flag !== 'top' && isUnused)
        throw new UsageError(`--${flag.replace('Dir', '-dir')} is for Verilog, and ${file.name} is not Verilog.`);
      return [...shared, ...own];
    };
    const [top, sourcePaths, folders] = [given('top').at(-1) ?? file.top, given('source'), given('includeDir')];
    const parameters = { ...file.parameters, ...settings(given('set'), undefined) };
    const defines = { ...file.defines, ...settings(given('define'), '1') };
    if (!areVerilog[design]) {
      designs.push({ ...file, top });
      continue;
    }
    if (flags.project !== undefined) {
      // A project holds all that its designs name, so nothing is looked for on the disk.
      designs.push({
        ...withSources(
          file,
          sourcePaths.map((path) => readInput(path)),
        ),
        top,
        parameters,
        defines,
      });
      continue;
    }
    const sources = await gather(file, sourcePaths, folders, Object.values({ ...defines, ...parameters }));
    designs.push({ ...file, sources, top, parameters, defines });
  }
  return designs;
}

function settings(texts: readonly string[], byDefault: string | undefined): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const [, name, value = byDefault] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
      if (value === undefined) throw new UsageError(`--set takes NAME=VALUE, not ${text}.`);
      return [name, value];
    }),
  );
}

/** A named file is looked for beside the one that names it, then in `folders`, then in the working folder. */
async function gather(
  main: InputFile,
  paths: readonly string[],
  folders: readonly string[],
  values: readonly string[],
): Promise<InputFile[]> {
  const { filesNamedBy } = await import('../../formats/verilog/sources.ts');
  const files = new Map([[resolve(main.name), main]]);
  const add = (path: string | undefined): void => {
    if (path !== undefined && !files.has(resolve(path))) files.set(resolve(path), readInput(path));
  };
  for (const path of paths) add(path);
  for (const file of files.values()) {
    for (const name of filesNamedBy(file, file === main ? values : [])) {
      add(
        (isAbsolute(name) ? [name] : [dirname(file.name), ...folders, '.'].map((folder) => join(folder, name))).find(
          isFile,
        ),
      );
    }
  }
  return [...files.values()].slice(1);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
