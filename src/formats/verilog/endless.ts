/**
 * Finds what would keep Yosys busy for ever, so that the refusal is quick and has a line. The text only gives suspects:
 * each is tried in Yosys, where conditions and parameters have their values. These trials never produce a circuit.
 */
import { recursionCause } from '../hierarchy.ts';
import { MAX_GATES, MAX_HIERARCHY_LEVELS } from '../limits.ts';
import type { Place } from '../places.ts';
import { decodeBytewise, lineFinder, quote } from '../text.ts';
import { modulesOf, type PlacedModule } from './choose-top.ts';
import { errorOf } from './messages.ts';
import { words } from './scan.ts';
import { copyName, type Sources } from './sources.ts';
import { runYosys, type YosysJob } from './yosys.ts';

/** Yosys logs each module that it uses, indented by four blanks a level. */
const TOO_DEEP = `Used module:${' '.repeat(4 * MAX_HIERARCHY_LEVELS)}`;
/** Longer than any loop's header. */
const MAX_HEADER_WORDS = 200;

/** Something at or below one of `starts` that uses itself. */
function findCycle(starts: Iterable<string>, usesOf: (name: string) => Iterable<string>): string | undefined {
  const [finished, onPath] = [new Set<string>(), new Set<string>()];
  const path = [{ name: '', pending: [...starts] }];
  while (path.length > 0) {
    const { name, pending } = path[path.length - 1];
    const next = pending.pop();
    if (next === undefined) {
      onPath.delete(name);
      finished.add(name);
      path.pop();
    } else if (onPath.has(next)) {
      return next;
    } else if (!finished.has(next)) {
      onPath.add(next);
      path.push({ name: next, pending: [...usesOf(next)] });
    }
  }
  return undefined;
}

/** A module at or below `top` that contains itself, perhaps only under a condition that ends the recursion. */
export function findRecursion(sources: Sources, top: PlacedModule): PlacedModule | undefined {
  const byName = new Map(modulesOf(sources).map((module) => [module.name, module]));
  return byName.get(findCycle([top.name], (name) => byName.get(name)?.uses ?? []) ?? '');
}

/** `job` elaborates the design. */
export async function refuseEndlessHierarchy(job: YosysJob, sources: Sources, top: PlacedModule): Promise<void> {
  const module = findRecursion(sources, top);
  if (module === undefined) return;
  const refusal = sources.places.error(module.place, recursionCause(module.name));
  let tail = '';
  const watch = (bytes: Uint8Array): void => {
    tail = tail.slice(-TOO_DEEP.length) + decodeBytewise(bytes);
    if (tail.includes(TOO_DEEP)) throw refusal;
  };
  if ((await runYosys({ ...job, isVerbose: true, watch })).outcome === 'crashed') throw refusal;
}

/** A macro or an included file that uses itself, perhaps only under a condition. */
export function findSelfExpansion({ copies, files, places }: Sources): { place: Place; cause: string } | undefined {
  const suspects = new Map<string, { place: Place; cause: string; uses: string[] }>();
  for (const index of files.keys()) {
    const text = copies.get(copyName(index)) ?? '';
    if (!text.includes('`')) continue;
    const lineAt = lineFinder(text);
    const includes = [...text.matchAll(/`include\s*"(@\d+@)"/g)];
    suspects.set(copyName(index), {
      place: places.at(index, lineAt(includes[0]?.index ?? 0)),
      cause: 'this file includes itself without end; check its `ifndef and `define',
      uses: includes.map(([, copy]) => copy),
    });
    for (const { 1: name, 2: body, index: at } of text
      .replaceAll('\\\n', '  ')
      .matchAll(/`define[ \t]+([\w$]+)(.*)/g)) {
      const [place, cause] = [places.at(index, lineAt(at)), `the macro ${quote(name)} expands to itself without end`];
      const suspect = suspects.get(name) ?? { place, cause, uses: [] };
      for (const [, used] of body.matchAll(/`([\w$]+)/g)) suspect.uses.push(used);
      suspects.set(name, suspect);
    }
  }
  return suspects.get(findCycle(suspects.keys(), (name) => suspects.get(name)?.uses ?? []) ?? '');
}

/** `job` only parses. */
export async function refuseEndlessText(job: YosysJob, sources: Sources): Promise<void> {
  const suspect = findSelfExpansion(sources);
  if (suspect === undefined) return;
  const { outcome } = await runYosys(job);
  if (outcome === 'exhausted' || outcome === 'crashed') throw sources.places.error(suspect.place, suspect.cause);
}

/** `job` elaborates the design. */
export async function refuseEndlessLoops(job: YosysJob, sources: Sources): Promise<void> {
  const files = new Map(job.files);
  for (const index of sources.files.keys()) files.set(copyName(index), guardLoops(files.get(copyName(index)) ?? ''));
  const { place, text } = errorOf(await runYosys({ ...job, files }), sources.places);
  if (place !== undefined && /^2nd expression of \w+ for-loop is not constant/.test(text))
    throw sources.places.error(place, 'this loop never ends, or runs more than 1,000,000 times');
}

/**
 * Makes the condition of each `for` unknown once the loop is sure to go on too long, which Yosys reports with its line.
 * Not in a function, where the body may change the counter.
 */
export function guardLoops(text: string): string {
  let [result, copied, isInFunction] = ['', 0, false];
  let header: { marks: number[]; depth: number; length: number } | undefined;
  for (const { word, offset } of words(text)) {
    if (word === 'function' || word === 'endfunction') isInFunction = word === 'function';
    if (word === 'for' && !isInFunction) header = { marks: [], depth: 0, length: 0 };
    if (header === undefined || ++header.length > MAX_HEADER_WORDS) continue;
    if ((word === '(' && header.depth++ === 0) || word === ';') header.marks.push(offset);
    if (word !== ')' || --header.depth > 0) continue;
    const marks = [...header.marks, offset];
    header = undefined;
    if (marks.length !== 4) continue;
    const [start, condition, step] = [0, 1, 2].map((part) =>
      text
        .slice(marks[part] + 1, marks[part + 1])
        .replace(/\/\/.*|\/\*.*?\*\/|\s/g, ' ')
        .trim(),
    );
    const signs = signsOfNoEnd(start, condition, step).join(' || ');
    if (signs === '') continue;
    result += `${text.slice(copied, marks[1] + 1)}(${condition}) && (${signs}) ? $initstate : `;
    copied = marks[1] + 1;
  }
  return result + text.slice(copied);
}

/** Expressions of the counter. If one holds together with the condition, more than `MAX_GATES` turns are still to come. */
function signsOfNoEnd(start: string, condition: string, step: string): string[] {
  const [, counter, first] = /([A-Za-z_]\w*) *=(.*)$/.exec(start) ?? [];
  if (counter === undefined) return [];
  const mentionsCounter = (text: string): boolean => text.includes('`') || text.split(/\W+/).includes(counter);
  if (!mentionsCounter(condition)) return ['1'];
  const [, next] =
    new RegExp(`^${counter} *=(.*)$`).exec(
      step
        .replace(/^(?:([+-])\1 *(\w+)|(\w+) *([+-])\4)$/, '$2$3 $1$4= 1')
        .replace(/^(\w+) *([+-])=(.*)$/, '$1 = $1 $2 ($3)'),
    ) ?? [];
  if (next === undefined) return [];
  const signs = [counter, first].map((earlier) => `$unsigned(${next}) == (${earlier})`);
  const [, direction, stride] = new RegExp(`^${counter}([+-])\\(?(\\d{1,6})\\)?$`).exec(next.replaceAll(' ', '')) ?? [];
  const [, relation, bound] = new RegExp(`^${counter} *([<>]=?|!=)((?:[^<>=&|^?]|<<|>>)+)$`).exec(condition) ?? [];
  if (stride === undefined || bound === undefined || /^[<>]/.test(bound) || mentionsCounter(bound)) return signs;
  // In 64 bits, and added on whichever side keeps an unsigned counter from wrapping.
  const far = `64'sd${Number(stride) * MAX_GATES}`;
  const [isBelow, isAbove] = [`${counter} + ${far} < (${bound})`, `${counter} > (${bound}) + ${far}`];
  if (direction === '+') return [...signs, isBelow, `${counter} > (${bound})`];
  if (relation[0] === '<') return [...signs, `${counter} - ${far} < (${bound})`];
  return [...signs, isAbove, `${counter} < (${bound})`];
}
