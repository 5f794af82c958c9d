/** Where the sources declare a signal. slang keeps no place for a wire, only the path of its instance. */
import { sourceModuleName } from '../hierarchy.ts';
import type { SourceLocator } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { lineFinder } from '../text.ts';
import { modulesOf, type PlacedModule } from './choose-top.ts';
import { isName, plain } from './scan.ts';
import type { Sources } from './sources.ts';
import { Tokens } from './tokens.ts';

interface Scope {
  /** Where each name first stands. */
  readonly places: Map<string, Place>;
  /** The module of each instance. */
  readonly instances: Map<string, PlacedModule>;
}

/** As `sources.locate`, and for a wire without a place, by its name. */
export function locatorOf(sources: Sources): SourceLocator {
  const modules = new Map(modulesOf(sources).map((module) => [module.name, module]));
  const scopes = new Map<PlacedModule, Scope>();
  const scan = ({ file, start, end, line }: PlacedModule): Scope => {
    const text = sources.files[file].text.slice(start, end);
    const [tokens, lineAt] = [new Tokens(text), lineFinder(text)];
    const scope: Scope = { places: new Map(), instances: new Map() };
    // The first two words are `module` and its name.
    const lineBefore = line - lineAt(tokens.offset(1));
    for (let at = 2; at < tokens.length; at++) {
      const name = plain(tokens.word(at));
      if (!isName(tokens.word(at)) || tokens.word(at - 1) === '.') continue;
      if (!scope.places.has(name))
        scope.places.set(name, sources.places.at(file, lineBefore + lineAt(tokens.offset(at))));
      const module = modules.get(name);
      const instance = tokens.word(at + 1) === '#' ? tokens.after(at + 2) : at + 1;
      if (module !== undefined) scope.instances.set(plain(tokens.word(instance)), module);
    }
    return scope;
  };
  const scopeOf = (module: PlacedModule): Scope =>
    scopes.get(module) ?? (scopes.set(module, scan(module)).get(module) as Scope);

  return (source, wire) => {
    const given = sources.locate(source);
    const owner = wire && modules.get(sourceModuleName(wire.module));
    if (given !== undefined || wire === undefined || owner === undefined || wire.name.startsWith('$')) return given;
    let scope = scopeOf(owner);
    const path = scope.places.has(wire.name)
      ? [wire.name]
      : wire.name.split('.').map((step) => step.replace(/\[.*/, ''));
    for (const step of path.slice(0, -1)) {
      const inner = scope.instances.get(step);
      if (inner !== undefined) scope = scopeOf(inner);
    }
    return scope.places.get(path[path.length - 1]);
  };
}
