/** The faults of procedures that slang lets pass: found from their words, and the names of the elaborated netlist. */
import { type Bit, inputBits, outputBits, type YosysModule } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { lineFinder, quoteSome } from '../text.ts';
import { ownName, plain } from './scan.ts';
import { copyName, type Sources } from './sources.ts';
import { contains, type Span, Tokens } from './tokens.ts';

/** The words of `block` that read a name, and those of the functions and tasks that it calls. */
function readsOf(tokens: Tokens, block: Span): number[] {
  const routines = new Map<string, Span>();
  for (const routine of tokens.blocks(/^(function|task)$/)) {
    let at = routine.from;
    while (at < routine.to && !/^[(;]$/.test(tokens.word(at + 1)))
      at = tokens.word(at + 1) === '[' ? tokens.after(at + 1) - 1 : at + 1;
    routines.set(tokens.word(at), routine);
  }
  const reads: number[] = [];
  const spans = new Set([block]);
  for (const span of spans) {
    const own = new Set(tokens.assignments(span).flatMap(({ targets }) => targets.map((at) => tokens.word(at))));
    for (const keyword of span === block ? [] : tokens.find(/^(input|output|inout)$/, span)) {
      for (let at = keyword; at < span.to && !/^[;)]$/.test(tokens.word(at)); at = tokens.after(at))
        own.add(tokens.word(at));
    }
    for (const at of tokens.find(/^[A-Za-z_\\]/, span)) {
      const routine = routines.get(tokens.word(at));
      if (routine !== undefined) spans.add(routine);
      else if (!own.has(tokens.word(at)) && !/^['.]$/.test(tokens.word(at - 1))) reads.push(at);
    }
  }
  return reads;
}

function signalNames(modules: readonly YosysModule[]): Set<string> {
  return new Set(
    modules.flatMap(({ wires, memories }) => [...wires.map(({ name }) => name), ...memories.keys()].map(ownName)),
  );
}

/** The signals that the block after an event list reads and is not woken by. */
function unlistedSignals(tokens: Tokens, list: Span, signals: ReadonlySet<string>): string[] {
  const body = { from: list.to, to: tokens.statementEnd(list.to) };
  const selection = (name: number): string =>
    tokens.join({ from: name, to: tokens.afterSelects(name) }).replaceAll(' ', '');
  const listed = new Set(tokens.find(/^[A-Za-z_\\]/, list).map(selection));
  const unlisted = readsOf(tokens, body)
    .filter((read) => !listed.has(tokens.word(read)) && !listed.has(selection(read)))
    .map((read) => plain(tokens.word(read)))
    .filter((name) => signals.has(name));
  // A macro with arguments may read anything.
  const macros = tokens.find(/^`/, body).filter((macro) => tokens.word(macro + 1) === '(');
  return [...new Set([...unlisted, ...macros.map((macro) => tokens.word(macro))])];
}

/** For the lists without an edge that leave a signal out. `isCompiled` is given the place of the list. */
export function sensitivityAssumptions(
  { files, places }: Sources,
  modules: readonly YosysModule[],
  isCompiled: (place: Place) => boolean,
): string[] {
  let signals: Set<string> | undefined;
  return files.flatMap(({ text }, index) => {
    if (!/\balways\b/.test(text)) return [];
    const [tokens, lineAt] = [new Tokens(text), lineFinder(text)];
    return tokens.find(/^always$/).flatMap((always) => {
      const list = { from: always + 2, to: tokens.after(always + 2) };
      if (tokens.word(always + 1) !== '@' || tokens.find(/^(posedge|negedge|\*)$/, list).length > 0) return [];
      const lines = [always + 1, always + 2, always + 3].map((at) => places.at(index, lineAt(tokens.offset(at))));
      if (!lines.some(isCompiled)) return [];
      signals ??= signalNames(modules);
      const unlisted = unlistedSignals(tokens, list, signals);
      if (unlisted.length === 0) return [];
      return `The sensitivity list ${places.mention(lines[0], 0)} has no edge and leaves out ${quoteSome(unlisted)}: the block became logic without memory, as with @*, where a simulator holds its values.`;
    });
  });
}

/** The wires that a port or logic drives: by name, where each is declared. slang takes them for x in an initial block. */
function drivenWires(modules: readonly YosysModule[]): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const { cells, wires, ports } of modules) {
    const driven = new Set<Bit>(ports.flatMap(({ direction, bits }) => (direction === 'input' ? bits : [])));
    for (const cell of cells) {
      if (/dff|dlatch/.test(cell.type)) continue;
      const inputs = inputBits(cell);
      for (const [i, bit] of outputBits(cell).entries())
        if (cell.type !== '$buf' || typeof inputs[i] === 'number') driven.add(bit);
    }
    for (const { name, bits, place } of wires) {
      if (bits.some((bit) => driven.has(bit))) places.set(ownName(name), [...(places.get(ownName(name)) ?? []), place]);
    }
  }
  return places;
}

/** The values in the declarations of variables outside procedures. They look like assignments, and hold only at the start. */
function initializers(tokens: Tokens): Span[] {
  const procedures = tokens.blocks(/^(always\w*|initial|function|task)$/);
  return tokens
    .blocks(/^(reg|logic|bit)$/)
    .filter(({ from }) => tokens.word(from - 1) === ';')
    .flatMap((declaration) =>
      tokens
        .find(/^=$/, declaration)
        .slice(0, 1)
        .map((from) => ({ from, to: declaration.to })),
    )
    .filter(({ from }) => !contains(procedures, from))
    .map(({ from, to }) => {
      let end = from;
      while (end < to && tokens.word(end) !== ',') end = tokens.after(end);
      return { from, to: end };
    });
}

/** Where an initial block or value that is sure to be compiled reads a signal of its module. */
export function findInitialRead(sources: Sources, files: ReadonlyMap<string, string>, modules: readonly YosysModule[]) {
  let driven: Map<string, Place[]> | undefined;
  for (const index of sources.files.keys()) {
    const text = files.get(copyName(index)) ?? '';
    if (!/\binitial\b|\b(reg|logic|bit)\b[^;]*=/.test(text)) continue;
    driven ??= drivenWires(modules);
    const [tokens, lineAt] = [new Tokens(text), lineFinder(text)];
    const placeOf = (at: number): Place => sources.places.at(index, lineAt(tokens.offset(at)));
    const borders = tokens.find(/^(end)?module$/);
    for (const block of [...tokens.blocks(/^initial$/), ...initializers(tokens)]) {
      const [from = 0, to = tokens.length] = [
        borders.findLast((at) => at < block.from),
        borders.find((at) => at > block.from),
      ];
      const before = text.slice(tokens.offset(from), tokens.offset(block.to));
      const isOwn = (place: Place): boolean => placeOf(from) <= place && place <= placeOf(to);
      const read = readsOf(tokens, block).find((at) => driven?.get(plain(tokens.word(at)))?.some(isOwn));
      if (read !== undefined && !/`ifn?def|translate_off|synthesis_off/.test(before)) return placeOf(read);
    }
  }
  return undefined;
}
