/** What a testbench takes from the source's files: how to compile them, and which ports only look like bits of a bus. */
import { FramewiseError } from '../../core/support/errors.ts';
import { shellWord } from '../../core/support/shell-word.ts';
import type { InputFile } from '../design-file.ts';
import { decodeText, quote } from '../text.ts';

/** All is optional, since a configuration has the names of the top module and of its ports. */
export interface TestbenchSource {
  /** The main file first. */
  readonly files?: readonly InputFile[];
  readonly top?: string;
  /** As Verilog text, and as they were when the design was compiled. */
  readonly parameters?: Readonly<Record<string, string>>;
  readonly defines?: Readonly<Record<string, string>>;
  /** What the reader assumed. With none, every flip-flop has a start value, so the check begins before any reset. */
  readonly assumptions?: readonly string[];
}

export function checkedSettings(values: Readonly<Record<string, string>> = {}): [string, string][] {
  return Object.entries(values).map(([name, value]) => {
    if (/^[A-Za-z_][\w$]*$/.test(name) && !/[\r\n]|\\$/.test(value)) return [name, value];
    throw new FramewiseError(`${quote(`${name}=${value}`)} should be a Verilog name and a value on one line`);
  });
}

function codeOf({ bytes }: InputFile): string {
  return decodeText(bytes).replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, ' ');
}

/** Netlists often declare `\a[0] ` as a port of its own. */
export function escapedPorts({ files = [] }: TestbenchSource): Set<string> {
  const declarations = files.flatMap((file) => codeOf(file).match(/\b(?:input|output)\b[^;]*/g) ?? []);
  return new Set(declarations.flatMap((text) => text.match(/(?<=\\)\S+/g) ?? []));
}

/** The words of `iverilog` that follow the testbench's own file, and the language that they need. */
export function compilerArguments({ files }: TestbenchSource): { language: string; words: string } {
  if (files === undefined) return { language: '-g2012', words: 'YOUR_SOURCE_FILES' };
  const codes = files.map(codeOf);
  const included = codes.flatMap((code) => Array.from(code.matchAll(/`include\s*"([^"]*)"/g), ([, name]) => name));
  const tailOf = (name: string): string => name.replace(/^(\.\.?\/)+/, '');
  const folders = new Set<string>();
  const compiled = files.flatMap(({ name }, i) => {
    const tail = included.map(tailOf).find((each) => `/${name}`.endsWith(`/${each}`));
    if (i > 0 && tail !== undefined) {
      folders.add(name.slice(0, -tail.length) || '.');
      return [];
    }
    const hasPackage = /\bendpackage\b/.test(codes[i]);
    const isCode = i === 0 || hasPackage || /\b(endmodule|endinterface|typedef)\b|`define\b/.test(codes[i]);
    return isCode ? [{ name, isEarly: hasPackage || !/\bendmodule\b/.test(codes[i]) }] : [];
  });
  const names = compiled.toSorted((a, b) => Number(b.isEarly) - Number(a.isEarly)).map(({ name }) => name);
  const isSystemVerilog =
    files.some(({ name }) => /\.svh?$/i.test(name)) ||
    codes.some((code) => /\b(always_(ff|comb)|typedef|endpackage|(input|output)\s+logic\s+[[\w])/.test(code));
  const search = included.length === 0 ? [] : ['-grelative-include', ...[...folders].map((folder) => `-I${folder}`)];
  return {
    language: [isSystemVerilog ? '-g2012' : '-g2005', ...search].map(shellWord).join(' '),
    words: names.map((name) => shellWord(name.startsWith('-') ? `./${name}` : name)).join(' '),
  };
}
