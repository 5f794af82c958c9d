/** Declarations for the library cells that a source uses without defining them. slang elaborates nothing undeclared. */
import { addLibraryCell } from '../cells/library.ts';
import type { YosysModule } from '../parse-yosys-json.ts';
import { SourceNetlist } from '../source-netlist.ts';
import { isName } from './scan.ts';
import { Tokens } from './tokens.ts';

const OUTPUT = /^(O[56]?|LO|CO|Q(15|31)?|Y|G|P)$/;
/** The value of a parameter that an instance does not give. */
const UNSET = 'framewise$unset';

function isLibraryCell(type: string): boolean {
  try {
    return addLibraryCell(new SourceNetlist(''), { type, pins: new Map(), parameters: new Map(), place: 0 });
  } catch {
    // A library that knows the type asks for its pins.
    return true;
  }
}

function widthOf(type: string, pin: string): number {
  if (/^CARRY[48]$/.test(type) && /^(DI|S|CO|O)$/.test(pin)) return Number(type.at(-1));
  return type === 'SRLC32E' && pin === 'A' ? 5 : 1;
}

/** Black boxes with the pins and parameters that the instances name. */
export function declarePrimitives(types: Iterable<string>, texts: Iterable<string>): string {
  const used = new Map(
    [...types]
      .filter((type) => /^[A-Z]\w*$/.test(type) && isLibraryCell(type))
      .map((type) => [type, { pins: new Set<string>(), parameters: new Set<string>() }]),
  );
  for (const text of used.size > 0 ? texts : []) {
    const tokens = new Tokens(text);
    const names = (from: number, to: number): string[] =>
      tokens
        .find(/^\.$/, { from, to })
        .filter((dot) => /^[(,]$/.test(tokens.word(dot - 1)))
        .map((dot) => tokens.word(dot + 1))
        .filter((name) => isName(name) && /^\w+$/.test(name));
    for (let at = 0; at < tokens.length; at++) {
      const cell = used.get(tokens.word(at));
      if (cell === undefined) continue;
      const instance = tokens.word(at + 1) === '#' ? tokens.after(at + 2) : at + 1;
      for (const name of names(at, instance)) cell.parameters.add(name);
      for (const name of names(instance, tokens.statementEnd(instance))) cell.pins.add(name);
    }
  }
  return Array.from(used, ([type, { pins, parameters }]) => {
    const ports = [...pins].map(
      (pin) => `${OUTPUT.test(pin) ? 'output' : 'input'} [${widthOf(type, pin) - 1}:0] ${pin}`,
    );
    const values = [...parameters].map((name) => `parameter ${name} = "${UNSET}"; `).join('');
    return `(* blackbox *) module ${type} (${ports.join(', ')}); ${values}endmodule\n`;
  }).join('');
}

export function withoutUnsetParameters(module: YosysModule): YosysModule {
  const cells = module.cells.map((cell) =>
    cell.type.startsWith('$')
      ? cell
      : { ...cell, parameterTexts: new Map([...cell.parameterTexts].filter(([, text]) => text !== UNSET)) },
  );
  return { ...module, cells };
}
