/** What is settled about a hierarchy before it is flattened: which module is the top, and that the whole is within limits. */

import { topologicalOrder } from '../core/support/topological-order.ts';
import { checkGateCount, MAX_HIERARCHY_LEVELS, MAX_LITERALS } from './limits.ts';
import type { Place, Places } from './places.ts';
import { missingCellCause } from './refusals.ts';
import type { SourceNetlist } from './source-netlist.ts';
import { quote, quoteSome } from './text.ts';

export interface ModuleOutline {
  readonly name: string;
  readonly place: Place;
  readonly isBlackBox: boolean;
  /** Its own gates, flip-flops and instances. */
  readonly gates: number;
  /** Its own pins and cover entries. */
  readonly literals: number;
  /** The module of each of its instances. */
  readonly children: readonly number[];
}

/** The module with the index or name `asked`, or else the one that no other uses. Of several such, the format may take the first. */
export function chooseTop(
  netlist: SourceNetlist,
  modules: readonly ModuleOutline[],
  asked: number | string | undefined,
  ofSeveral: 'first' | 'refuse',
): number {
  const namesOf = (indices: number[]): string[] => indices.map((index) => modules[index].name);
  const defined = [...modules.keys()].filter((index) => !modules[index].isBlackBox);
  const used = new Set(modules.flatMap(({ children }) => children));
  const roots = defined.filter((index) => !used.has(index));
  const top =
    typeof asked === 'string'
      ? modules.findIndex(({ name }) => name === asked)
      : (asked ?? roots[0] ?? defined[0] ?? 0);
  if (top < 0) throw netlist.places.error(0, noSuchTopCause(`${asked}`, namesOf(defined)));
  if (modules.length === 0) throw netlist.places.error(0, 'there is no module in this file');
  if (modules[top].isBlackBox)
    throw netlist.places.error(modules[top].place, missingCellCause(modules[top].name, true));
  if (asked === undefined && roots.length > 1) {
    if (ofSeveral === 'refuse') throw netlist.places.error(0, severalTopsCause(namesOf(roots)));
    netlist.note(`The file has ${roots.length} top models; the first, ${quote(modules[top].name)}, was read.`);
  }
  return top;
}

/** Yosys adds a module's parameters to its name, and slang the path of its instance. */
export function sourceModuleName(name: string): string {
  return /^\$paramod[^\\]*\\([^\\]+)/.exec(name)?.[1] ?? /^([^$]+)\$[^$]+\./.exec(name)?.[1] ?? name;
}

export function noSuchTopCause(name: string, modules: readonly string[]): string {
  return `there is no module ${quote(name)} to be the top${modules.length > 0 ? `, only ${quoteSome(modules)}` : ''}`;
}

export function severalTopsCause(modules: readonly string[]): string {
  return `any of ${quoteSome(modules)} could be the top module; choose one (--top)`;
}

export function recursionCause(module: string): string {
  return `recursive hierarchy: ${quote(module)} contains itself`;
}

/** Refuses a hierarchy that is recursive, or that would flatten to more than the limits. Returns its gates. */
export function checkHierarchy(places: Places, modules: readonly ModuleOutline[], top: number): number {
  const order = topologicalOrder({
    gateCount: modules.length,
    inputCount: (module) => modules[module].children.length,
    driver: (module, child) => modules[module].children[child],
    loopError: ([module]) => places.error(modules[module].place, recursionCause(modules[module].name)),
  });
  const sizes = modules.map(({ gates, literals }) => ({ gates, literals, levels: 1 }));
  for (const module of order) {
    const size = sizes[module];
    for (const child of modules[module].children) {
      size.gates += sizes[child].gates;
      size.literals += sizes[child].literals;
      size.levels = Math.max(size.levels, sizes[child].levels + 1);
    }
  }
  const { gates, literals, levels } = sizes[top];
  const { place } = modules[top];
  checkGateCount(gates, places.fileOf(place), places.lineOf(place));
  if (levels > MAX_HIERARCHY_LEVELS) {
    throw places.error(place, `the hierarchy has ${levels} levels, and the limit is ${MAX_HIERARCHY_LEVELS}`);
  }
  if (literals > MAX_LITERALS) {
    throw places.error(
      place,
      'the flattened circuit has more than 64,000,000 pins and cover entries, the most that can be read',
    );
  }
  return gates;
}
