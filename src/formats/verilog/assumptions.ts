/** What making gates of word-level cells will assume, where the gates no longer show it. */

import { type Bit, inputBits, outputBits, type YosysCell, type YosysModule } from '../parse-yosys-json.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { OPEN_START_NOTE } from '../start-values.ts';
import { quote } from '../text.ts';
import { givenStarts } from '../yosys-hierarchy.ts';

/** `cells` are those that matter. `isOpen` tells the bits that matter and have no start value. */
export function noteAssumptions(
  netlist: SourceNetlist,
  module: YosysModule,
  cells: ReadonlySet<YosysCell>,
  isOpen: (bit: Bit) => boolean,
): void {
  const mention = ({ place }: YosysCell): string => netlist.places.mention(place, 0);
  let hasComparison = false;
  for (const cell of cells) {
    const { type } = cell;
    if (/^\$\w*dff/.test(type) && outputBits(cell).some(isOpen)) netlist.assume(OPEN_START_NOTE);
    if (!hasComparison && /^\$(eq|ne)x$/.test(type) && inputBits(cell).some((bit) => bit === 'x' || bit === 'z')) {
      netlist.assume(`Every signal is 0 or 1, so a comparison with x or z, as ${mention(cell)}, never matches.`);
      hasComparison = true;
    }
  }

  if (module.memories.size > 0) netlist.note('Memories became flip-flops and logic.');
  for (const [name, { size, offset }] of module.memories) {
    const ports = module.cells.filter(({ memory }) => memory === name);
    const reads = ports.filter((port) => port.type.startsWith('$memrd') && cells.has(port));
    const stray = reads.find((read) => {
      const [lowest, highest] = [false, true].map((isSet) => addressOf(read, isSet));
      return lowest < offset || highest >= offset + size;
    });
    if (stray !== undefined)
      netlist.assume(`An address outside ${quote(name)}, if there can be one ${mention(stray)}, reads any value.`);
    if (reads.length > 0 && ports.some(({ type }) => type.startsWith('$memwr')) && wordsStarted(ports) < size)
      netlist.assume('Words of a memory whose start value is left open start at 0.');
  }
}

/** For a module, its bits that have a start value: on any name of their net, or in every module that uses this one. */
export function startFinder(
  netlist: SourceNetlist,
  modules: readonly YosysModule[],
): (module: YosysModule) => Set<Bit> {
  const uses = new Map(modules.map(({ name }) => [name, [] as { parent: YosysModule; cell: YosysCell }[]]));
  for (const parent of modules) for (const cell of parent.cells) uses.get(cell.type)?.push({ parent, cell });
  const known = new Map<YosysModule, Set<Bit>>();
  return function startedIn(module): Set<Bit> {
    if (known.has(module)) return known.get(module) as Set<Bit>;
    const started = new Set<Bit>(givenStarts(netlist, module).map(({ net }) => net));
    known.set(module, started);
    const instances = uses.get(module.name) ?? [];
    for (const { name, bits } of instances.length > 0 ? module.ports : []) {
      for (const [i, bit] of bits.entries()) {
        if (instances.every(({ parent, cell }) => startedIn(parent).has(cell.connections.get(name)?.[i] ?? 'x')))
          started.add(bit);
      }
    }
    const buffers = module.cells.filter(({ type }) => type === '$_BUF_');
    const sources = new Map(buffers.map((cell) => [outputBits(cell)[0], inputBits(cell)[0]]));
    for (const bit of started) started.add(sources.get(bit) ?? bit);
    return started;
  };
}

/** With every bit that is not constant taken as `isSet`. */
function addressOf({ connections }: YosysCell, isSet: boolean): number {
  return (connections.get('ADDR') ?? []).reduceRight<number>(
    (value, bit) => 2 * value + Number(bit === '1' || (bit !== '0' && isSet)),
    0,
  );
}

/** The words that have a start value for every bit. */
function wordsStarted(ports: readonly YosysCell[]): number {
  const known = new Map<number, boolean[]>();
  for (const cell of ports.filter(({ type }) => type.startsWith('$meminit'))) {
    const [data = [], enables] = ['DATA', 'EN'].map((pin) => cell.connections.get(pin));
    const [first, width] = [addressOf(cell, false), Number(cell.parameters.get('WIDTH'))];
    for (const [i, bit] of data.entries()) {
      const address = first + Math.floor(i / width);
      const word = known.get(address) ?? new Array<boolean>(width).fill(false);
      if (enables?.[i % width] !== '0') word[i % width] = bit === '0' || bit === '1';
      known.set(address, word);
    }
  }
  return [...known.values()].filter((word) => word.every(Boolean)).length;
}
