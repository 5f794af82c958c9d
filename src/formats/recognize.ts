/** Tells a file's format from its name and its first statement. */
import { inputError, messageOf } from '../core/support/errors.ts';
import type { InputFile } from './design-file.ts';
import { decodeText, uncommentedLines } from './text.ts';
import { startsWith, unpack, unpackedName } from './unpack.ts';

export type FormatName = 'blif' | 'bench' | 'aiger' | 'verilog' | 'json' | 'edif' | 'pla';

/** A format is read, or else has a sentence on what to bring instead. */
type Format = {
  readonly extensions: readonly string[];
  /** Matches the first line that is neither blank nor a `#` comment. */
  readonly opening?: RegExp;
} & ({ readonly name: FormatName } | { readonly advice: string });

const READABLE = 'Verilog, BLIF, EDIF, Yosys JSON, ISCAS .bench, AIGER or PLA';
const BITSTREAM_ADVICE = `a vendor's bitstream cannot be read; bring the design that it was made from, as ${READABLE} (diff and readback do take some bitstreams: their --help says which)`;

const FORMATS: readonly Format[] = [
  {
    name: 'blif',
    extensions: ['blif', 'eblif'],
    opening: /^\.(model|inputs?|outputs?|names|latch|clock|subckt|search)\b/i,
  },
  { name: 'bench', extensions: ['bench'], opening: /^((INPUT|OUTPUT)\s*\([^;]*|[^\s=]+\s*=\s*\w+\s*\([^;]*)$/i },
  { name: 'aiger', extensions: ['aig', 'aag'], opening: /^a[ia]g\s+\d/ },
  {
    name: 'verilog',
    extensions: ['v', 'sv', 'vh', 'svh', 'vg', 'vlog'],
    opening: /^((module|typedef|interface|parameter|localparam)\b|package\s+\w+\s*;|import\s+\w+::|`\w|\/\/|\/\*|\(\*)/,
  },
  { name: 'json', extensions: ['json'], opening: /^\{/ },
  { name: 'edif', extensions: ['edf', 'edif', 'edn'], opening: /^\(\s*(edif\b|$)/i },
  { name: 'pla', extensions: ['pla'], opening: /^\.(i|o|p|type|ilb|mv)\s/i },
  {
    extensions: ['vhd', 'vhdl'],
    opening: /^(library\s|entity\s|use\s+\w+\.|--)/i,
    advice: 'VHDL is not read; bring it as Verilog (ghdl --synth --out=verilog), or as EDIF from your synthesis tool',
  },
  {
    extensions: ['config', 'patch'],
    opening: /^framewise-/,
    advice: 'this is a configuration or a patch, not a netlist; bring the design that it was compiled from',
  },
  {
    extensions: ['bit', 'bin', 'rbt', 'rbf', 'sof', 'pof', 'jed', 'mcs', 'fs'],
    opening: /^Xilinx ASCII Bitstream/,
    advice: BITSTREAM_ADVICE,
  },
];

/** The words that start the configuration data of Xilinx, iCE40 and ECP5 devices. */
const SYNC_WORDS = [
  [0xaa, 0x99, 0x55, 0x66],
  [0x7e, 0xaa, 0x99, 0x7e],
  [0xff, 0xff, 0xbd, 0xb3],
];
/** Enough of a file, or of a line, to recognise a format by. */
const OPENING_LENGTH = 400;

export interface RecognizedFile {
  readonly format: FormatName;
  /** Unpacked. */
  readonly bytes: Uint8Array;
  readonly text: string;
}

export function recognize(fileName: string, packed: Uint8Array): RecognizedFile {
  const refuse = (cause: string): Error => inputError(fileName, undefined, cause);
  const bytes = unpack(fileName, packed);
  const text = decodeText(bytes);
  const opening: string | undefined = uncommentedLines(text).next().value?.text.slice(0, OPENING_LENGTH);
  if (opening === undefined) throw refuse('the file is empty, or has only comments');
  const format = chooseFormat(fileName, opening, text);
  if (!format?.opening?.test(opening) && hasSyncWord(bytes)) throw refuse(BITSTREAM_ADVICE);
  if (format === undefined) throw refuse(`this is not a design in a known format; bring ${READABLE}`);
  if ('advice' in format) throw refuse(format.advice);
  return { format: format.name, bytes, text };
}

export function isVerilog({ name, bytes }: InputFile): boolean {
  try {
    return recognize(name, bytes).format === 'verilog';
  } catch {
    return false;
  }
}

export function isRefusedAsBitstream(name: string, bytes: Uint8Array): boolean {
  try {
    recognize(name, bytes);
    return false;
  } catch (error) {
    return messageOf(error).endsWith(BITSTREAM_ADVICE);
  }
}

/** The name decides, unless the content does not fit it and is plainly something else. */
function chooseFormat(fileName: string, opening: string, text: string): Format | undefined {
  const extension = unpackedName(fileName).split('.').pop()?.toLowerCase() ?? '';
  const named = FORMATS.find((format) => format.extensions.includes(extension));
  if (named?.opening?.test(opening)) return named;
  const recognised = FORMATS.find((format) => format.opening?.test(opening));
  // A comment at the top does not make Verilog of a file that is named otherwise.
  if (named !== undefined && opening.startsWith('/') && !text.includes('endmodule')) return named;
  return recognised !== undefined && ('name' in recognised || named === undefined || 'name' in named)
    ? recognised
    : named;
}

function hasSyncWord(bytes: Uint8Array): boolean {
  return bytes
    .subarray(0, OPENING_LENGTH)
    .some((_, offset) => SYNC_WORDS.some((word) => startsWith(bytes, word, offset)));
}
