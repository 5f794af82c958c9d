/** Finds the top module of Verilog sources. Yosys would take the deepest in silence, a test bench included. */
import { type ModuleOutline, noSuchTopCause, severalTopsCause } from '../hierarchy.ts';
import type { Place } from '../places.ts';
import { baseName, quote } from '../text.ts';
import { unpackedName } from '../unpack.ts';
import type { ScannedModule } from './scan.ts';
import type { Sources } from './sources.ts';

export interface PlacedModule extends ScannedModule {
  readonly file: number;
  readonly place: Place;
}

/** Each name once: `ifdef` can offer several versions of a module. */
export function modulesOf({ files, places }: Sources): PlacedModule[] {
  const byName = new Map<string, PlacedModule>();
  for (const [file, { modules }] of files.entries()) {
    for (const module of modules) {
      const earlier = byName.get(module.name);
      if (earlier === undefined)
        byName.set(module.name, { ...module, uses: new Set(module.uses), file, place: places.at(file, module.line) });
      else for (const used of module.uses) earlier.uses.add(used);
    }
  }
  return [...byName.values()];
}

/** The modules that are sure to be below `top`, which comes first, with a gate for each instance that they are sure to have. */
export function leastHierarchy(sources: Sources, top: PlacedModule): ModuleOutline[] {
  const byName = new Map(modulesOf(sources).map((module) => [module.name, module]));
  const indexOf = new Map([[top.name, 0]]);
  return Array.from(indexOf.keys(), (name) => {
    const { place, sureUses } = byName.get(name) ?? top;
    const children = sureUses
      .filter((used) => byName.has(used))
      .map((used) => indexOf.get(used) ?? indexOf.set(used, indexOf.size).size - 1);
    return { name, place, isBlackBox: false, gates: children.length, literals: 0, children };
  });
}

export function chooseTopModule(
  sources: Sources,
  asked: string | undefined,
  note: (sentence: string) => void,
): PlacedModule {
  const modules = modulesOf(sources);
  const names = (list: readonly PlacedModule[]): string[] => list.map(({ name }) => name);
  if (asked !== undefined) {
    const module = modules.find(({ name }) => name === asked);
    if (module === undefined) throw sources.places.error(0, noSuchTopCause(asked, names(modules)));
    return module;
  }
  if (modules.length === 0) throw sources.places.error(0, 'there is no module in this Verilog');
  const prefer = (list: PlacedModule[], test: (module: PlacedModule) => boolean): PlacedModule[] =>
    list.some(test) ? list.filter(test) : list;
  const designs = prefer(modules, ({ hasPorts }) => hasPorts);
  const used = new Set(designs.flatMap(({ name, uses }) => [...uses].filter((other) => other !== name)));
  const roots = prefer(
    prefer(designs, ({ isMarkedTop }) => isMarkedTop),
    ({ name }) => !used.has(name),
  );
  const own = prefer(roots, ({ file }) => file === 0);
  const chosen = prefer(own, ({ name }) => name === baseName(unpackedName(sources.files[0].name)));
  // Where every module is used by another, the hierarchy is recursive, and any of them shows it.
  if (chosen.length > 1 && !used.has(chosen[0].name)) throw sources.places.error(0, severalTopsCause(names(chosen)));
  if (own.length > 1 || designs.length < modules.length)
    note(`The top module was taken to be ${quote(chosen[0].name)}.`);
  return chosen[0];
}
