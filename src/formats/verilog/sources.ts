/** A design's Verilog files, and the copies that Yosys is given: under our own names, so that none of the user's is in a script. */
import { inputError } from '../../core/support/errors.ts';
import { topologicalOrder } from '../../core/support/topological-order.ts';
import type { DesignFile, InputFile } from '../design-file.ts';
import { type Place, Places } from '../places.ts';
import { decodeText, lineFinder, quote, quoteSome } from '../text.ts';
import { unpack, unpackedName } from '../unpack.ts';
import { tidyMemoryFile } from './memory-file.ts';
import { type Scan, type ScannedModule, type ScannedString, scanVerilog } from './scan.ts';
import { applyEdits } from './tokens.ts';

export interface Source extends Scan {
  readonly name: string;
  readonly text: string;
}

/** Matches a copy's name and perhaps a line, as Yosys gives them in messages, `src` attributes and made-up names. */
export const COPY_PLACE = /@(\d+)@(?::(\d+))?/;

export function copyName(index: number): string {
  return `@${index}@`;
}

export function renameCopies(text: string, places: Places): string {
  return text.replace(
    new RegExp(COPY_PLACE, 'g'),
    (_, file: string, line?: string) => places.fileOf(places.at(Number(file), 0)) + (line ? `:${line}` : ''),
  );
}

export function openSource({ name, bytes }: InputFile): Source {
  // Text that was copied from a web page has no-break spaces. Only those in a string are meant.
  const text = decodeText(unpack(name, bytes))
    .replace(/\r\n?/g, '\n')
    .replace(/"[^"\n]*"|\u00a0/g, (match) => (match.length === 1 ? ' ' : match));
  return { name, text, ...scanVerilog(text) };
}

/** The paths that `file` includes, and the strings that look like file names: `$readmemh` or a macro may open them. */
export function filesNamedBy(file: InputFile, settings: readonly string[]): string[] {
  const strings = [openSource(file), ...settings.map(scanVerilog)].flatMap((scan) => scan.strings);
  return strings.filter(({ text, isIncluded }) => isIncluded || /^[^%]+\.\w+$/.test(text)).map(({ text }) => text);
}

export function isMemoryFile(name: string): boolean {
  return /\.(hex|mem|dat|txt)$/i.test(unpackedName(name));
}

/** The segments of a path, with `.` and `..` resolved as far as they can be. */
function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (const segment of unpackedName(path).split(/[/\\]/)) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments;
}

/** A module without ports that the design does not use is left out, since Yosys cannot even parse most test benches. */
function testBenchFinder(files: readonly Source[], top: string | undefined): (module: ScannedModule) => boolean {
  const designs = files.flatMap(({ modules }) => modules.filter(({ name, hasPorts }) => hasPorts || name === top));
  const used = new Set(designs.flatMap(({ name, uses }) => [name, ...uses]));
  return ({ name }) => designs.length > 0 && !used.has(name);
}

export class Sources {
  /** The design's own file comes first. */
  readonly files: readonly Source[];
  readonly places: Places;
  /** By path, for Yosys. */
  readonly copies = new Map<string, string>();
  /** The files that are not only included or loaded into memories, with macros and packages before their users. */
  readonly order: readonly number[];

  constructor(design: DesignFile) {
    this.files = [design, ...(design.sources ?? [])].map(openSource);
    this.places = new Places(...this.files.map(({ name }) => name));
    const named = new Set<number>();
    const loadsMemories = this.search(/\$readmem/) !== undefined;
    /** Returns the file that the string includes, if any. */
    const link = (from: Source, string: ScannedString): number[] => {
      const target = this.find(from, string);
      if (target !== undefined && (string.isIncluded || this.files[target].modules.length === 0)) named.add(target);
      // A memory's file name may pass through a parameter or a macro, so it must be found under that name.
      if (target !== undefined && !string.isIncluded && loadsMemories && this.files[target].modules.length === 0)
        this.copies.set(string.text, tidyMemoryFile(this.files[target].name, this.files[target].text));
      return string.isIncluded && target !== undefined ? [target] : [];
    };
    for (const value of Object.values({ ...design.defines, ...design.parameters })) {
      for (const string of scanVerilog(value).strings) link(this.files[0], string);
    }
    const includes = this.files.map((file) =>
      file.strings.flatMap((string) => link(file, string).map((target) => ({ string, target }))),
    );
    this.refuseEndlessIncludes(includes);
    const isTestBench = testBenchFinder(this.files, design.top);
    for (const [index, { text, modules }] of this.files.entries()) {
      const edits = [
        ...includes[index].map(({ string, target }) => ({
          start: string.offset,
          end: string.offset + string.text.length,
          text: copyName(target),
        })),
        ...modules
          .filter(isTestBench)
          .map(({ start, end }) => ({ start, end, text: text.slice(start, end).replace(/[^\n]+/g, '') })),
      ];
      this.copies.set(copyName(index), `${applyEdits(text, edits)}\n`);
    }
    const isHeader = ({ modules, hasPackage }: Source): boolean => hasPackage || modules.length === 0;
    const isData = (file: Source): boolean => isMemoryFile(file.name) && isHeader(file);
    this.order = [...this.files.keys()]
      .filter((index) => index === 0 || !(named.has(index) || isData(this.files[index])))
      .sort((a, b) => Number(isHeader(this.files[b]) && b > 0) - Number(isHeader(this.files[a]) && a > 0));
  }

  /** The first place in one of our copies that `text` mentions. */
  readonly locate = (text: string): Place | undefined => {
    const [, file, line] = COPY_PLACE.exec(text) ?? [];
    return Number(file) < this.files.length && Number(line) > 0
      ? this.places.at(Number(file), Number(line))
      : undefined;
  };

  line(place: Place): string {
    const file = this.files.find(({ name }) => name === this.places.fileOf(place));
    return file?.text.split('\n')[(this.places.lineOf(place) ?? 0) - 1] ?? '';
  }

  /** The first place where the text matches. */
  search(pattern: RegExp): Place | undefined {
    for (const [index, { text }] of this.files.entries()) {
      const offset = text.search(pattern);
      if (offset >= 0) return this.places.at(index, lineFinder(text)(offset));
    }
    return undefined;
  }

  /** Yosys would follow them for ever. A condition before an include may end the cycle, so only those without count. */
  private refuseEndlessIncludes(includes: readonly (readonly { string: ScannedString; target: number }[])[]): void {
    const certain = includes.map((list, file) => {
      const condition = this.files[file].text.search(/`ifn?def/);
      return list.filter(({ string }) => condition < 0 || string.offset < condition);
    });
    topologicalOrder({
      gateCount: certain.length,
      inputCount: (file) => certain[file].length,
      driver: (file, include) => certain[file][include].target,
      loopError: (loop) => {
        const line = certain[loop[0]].find(({ target }) => loop.includes(target))?.string.line;
        return inputError(this.files[loop[0]].name, line, 'this file includes itself');
      },
    });
  }

  /** The file at that path from `from`; or else, since a page is given no folders, the one whose path ends most like it. */
  private find(from: Source, { text, line, isIncluded }: ScannedString): number | undefined {
    const wanted = segmentsOf(text).reverse();
    const beside = segmentsOf(`${from.name}/../${text}`).join('/');
    const sharedSegments = this.files.map(({ name }) => {
      const segments = segmentsOf(name);
      if (segments.join('/') === beside) return Infinity;
      const differing = segments.reverse().findIndex((segment, i) => segment !== wanted[i]);
      return differing < 0 ? segments.length : differing;
    });
    const best = Math.max(...sharedSegments);
    const matches = [...sharedSegments.keys()].filter((index) => sharedSegments[index] === best);
    if (best === 0 || (matches.length > 1 && !isIncluded)) return undefined;
    if (matches.length === 1) return matches[0];
    throw inputError(
      from.name,
      line,
      `${quote(text)} could be any of ${quoteSome(matches.map((index) => this.files[index].name))}`,
    );
  }
}
