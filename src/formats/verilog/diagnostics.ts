/** slang's errors and warnings, at the user's own lines and with their causes in our words. */
import { recursionCause } from '../hierarchy.ts';
import type { Place } from '../places.ts';
import { missingCellCause } from '../refusals.ts';
import { decodeBytewise, encodeText, quote } from '../text.ts';
import { modulesOf } from './choose-top.ts';
import type { Request } from './elaboration.ts';
import { MESSAGE_LENGTH } from './messages.ts';
import { renameCopies } from './sources.ts';
import { contains, Tokens } from './tokens.ts';

export interface Diagnostic {
  readonly isError: boolean;
  /** As slang words it. */
  readonly text: string;
  /** 0 if it is about no file of the user's. */
  readonly place: Place;
  /** The file that slang was given, and its word that is meant. */
  locate(): { tokens: Tokens; at: number };
}

export interface Refusal {
  readonly place: Place;
  readonly cause: string;
  /** Whether the fault is in the circuit, so that no other reader need be asked. */
  readonly isFinal: boolean;
}

const LINE = /^(?:(\S+?):(\d+):(\d+): )?(?:fatal )?(error|warning): (.*)$/gm;
/** slang goes on without the thing that these are about. */
const GRAVE_WARNING = /^(wait statement|parameter .* does not exist|port .* does not exist)/;
export const UNKNOWN_MODULE = /^unknown module '(.*)'/;
export const TIMING_CONTROL = /^unsynthesizable timing control/;

export function diagnosticsOf(
  { sources, top }: Request,
  files: ReadonlyMap<string, string>,
  log: string,
): Diagnostic[] {
  const split = new Map<string, Tokens>();
  return Array.from(log.matchAll(LINE), ([, path = '', line, column, severity, text]) => ({
    isError: severity === 'error' || GRAVE_WARNING.test(text),
    text: text.slice(0, 4 * MESSAGE_LENGTH),
    place: path === '$root' && text.includes('does not exist') ? top.place : (sources.locate(`${path}:${line}`) ?? 0),
    locate: () => {
      const tokens = split.get(path) ?? new Tokens(files.get(path) ?? '');
      split.set(path, tokens);
      const lines = tokens.text.split('\n', Number(line));
      const before = decodeBytewise(encodeText(lines.pop() ?? '').subarray(0, Number(column) - 1));
      return { tokens, at: tokens.indexAt(lines.reduce((sum, { length }) => sum + length + 1, before.length)) };
    },
  }));
}

/** Why a timing control cannot be left out. A delay in an assignment only shifts its effect within the cycle. */
export function timingFault(diagnostic: Diagnostic): string | undefined {
  const { tokens, at } = diagnostic.locate();
  if (!/^[#`]/.test(tokens.word(at)))
    return 'this block waits for an event in its middle; logic can wait only at its start';
  if (tokens.word(at - 1) === 'always' || tokens.word(at - 1) === 'forever')
    return 'this block runs on delays, as a test bench does; bring the signal in as an input';
  const starts = tokens.blocks(/^initial$/).filter((block) => tokens.assignments(block).length > 0);
  return contains(starts, at) ? 'this initial block waits; in a circuit it can only give start values' : undefined;
}

export const INITIAL_CAUSE = 'an initial value must be constant, and this one depends on a signal';
const ASYNCHRONOUS_CAUSE =
  'a block with several edges must have the form "if (reset) … else …", for the signals it lists';

/** By slang's words: ours, and whether they are final. */
const CAUSES: readonly (readonly [RegExp, string, boolean])[] = [
  [/^(unroll limit|generate loop hit)/, 'this loop never ends, or runs more than 100,000 times', true],
  [/^constant evaluation hit max/, 'this constant function never ends, or takes too many steps', true],
  [/^expansion of macro '`(.*)' is recursive/, 'the macro "$1" expands to itself without end', true],
  [/^exceeded max include depth/, 'this file includes itself without end; check its `ifndef and `define', true],
  [/^'(.*)': No such file/, 'the included file "$1" is missing; give it with the design', true],
  [/^failed to open file '(.*)'/, 'the file "$1" for this memory is missing; give it with the design', true],
  [/^port '(.*)' does not exist in '(.*)'/, 'the module "$2" has no port "$1"', true],
  [/^parameter '(.*)' does not exist in '(.*)'/, 'the module "$2" has no parameter "$1"', true],
  [UNKNOWN_MODULE, missingCellCause('$1', false), false],
  [/^wait statement/, 'logic cannot wait for a condition; test it on a clock edge', true],
  [/^unsupported system task '(\$(error|fatal|finish|stop))'/, 'the source stops itself here, with $1', true],
  [/^unsupported system task '(.*)'/, '$1 cannot become logic', false],
  [/^(reading net state|internal error: evaluation does not resolve)/, INITIAL_CAUSE, false],
  [/^(simple if-else pattern|condition cannot be matched|polarity of condition)/, ASYNCHRONOUS_CAUSE, false],
  [
    /^(multiports unsupported|ports without direct)/,
    'the ports of the top module must be plain names, not expressions',
    true,
  ],
  [/^user-defined primitives/, 'user-defined primitives are not read; write this one as a module', true],
  [/^primitives of type '(.*)'/, '$1 is a switch that conducts both ways, which the fabric does not have', true],
];

export function refusalOf({ sources }: Request, diagnostic: Diagnostic): Refusal {
  const { text, place } = diagnostic;
  const final = (cause: string, at = place): Refusal => ({ place: at, cause, isFinal: true });
  const unfinished = sources.files.findIndex((file) => file.unfinished !== undefined);
  if (unfinished >= 0) {
    const { text: source, unfinished: module } = sources.files[unfinished];
    const lastLine = sources.places.at(unfinished, source.trimEnd().split('\n').length);
    if (place === 0 || (place >= lastLine && sources.places.fileOf(place) === sources.places.fileOf(lastLine)))
      return final(`the file is cut short: the module ${quote(module?.name ?? '')} has no endmodule`, lastLine);
  }
  if (TIMING_CONTROL.test(text)) return final(timingFault(diagnostic) ?? tidy(text));
  if (/exceeded maximum depth|infinitely recursive/.test(text)) {
    const module = modulesOf(sources).findLast((module) => module.place <= place);
    return final(recursionCause(module?.name ?? ''));
  }
  for (const [pattern, cause, isFinal] of CAUSES) {
    const match = pattern.exec(text);
    if (match !== null) return { place, cause: match[0].replace(pattern, cause), isFinal };
  }
  if (/^unsupported language feature/.test(text)) {
    const { tokens, at } = diagnostic.locate();
    return { place, cause: `${quote(tokens.word(at))} cannot become logic here`, isFinal: false };
  }
  const cause = /^(expected|unexpected|misplaced)/.test(text) ? `syntax error: ${tidy(text)}` : tidy(text);
  return { place, cause: renameCopies(cause, sources.places), isFinal: false };
}

/** For a run that ended without a diagnostic. Its last words may name a line; the rest of them are not for users. */
export function breakdownOf({ sources }: Request, log: string): Refusal {
  const net = /\b(tri[01]|trireg|triand|trior|supply[01])\b/;
  const place = sources.locate(/^Source line (\S+)/m.exec(log)?.[1] ?? '');
  const declared = place === undefined ? sources.search(net) : undefined;
  if (declared === undefined)
    return {
      place: place ?? 0,
      cause: `Yosys cannot make logic of ${place ? 'this line' : 'this design'}`,
      isFinal: false,
    };
  const text = sources.files.map((file) => file.text).join('\n');
  return { place: declared, cause: `a ${net.exec(text)?.[1]} net cannot become logic; use a wire`, isFinal: false };
}

export function tidy(text: string): string {
  return text
    .replace(/ \[-[^\]]*\]$/, '')
    .replace(/(?<!\w)'([^']+)'(?!\w)/g, '"$1"')
    .replace(/\p{Cc}/gu, '?')
    .slice(0, MESSAGE_LENGTH);
}
