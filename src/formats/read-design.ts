/** Hands a netlist to the reader of its format. */
import { inputError } from '../core/support/errors.ts';
import type { DesignFile } from './design-file.ts';
import { readAiger } from './read-aiger.ts';
import { readBench } from './read-bench.ts';
import { readBlif } from './read-blif.ts';
import { readEdif } from './read-edif.ts';
import { readPla } from './read-pla.ts';
import { type RecognizedFile, recognize } from './recognize.ts';
import type { FileDesign } from './source-netlist.ts';
import { encodeText } from './text.ts';

/** Reads a netlist in one of the formats that never need Yosys. `loadDesign` reads them all. */
export function readDesign(fileName: string, bytes: Uint8Array): FileDesign {
  return readNetlist({ name: fileName, bytes }, recognize(fileName, bytes));
}

export function readNetlist({ name, top }: DesignFile, { format, bytes, text }: RecognizedFile): FileDesign {
  if (format === 'blif') return readBlif(name, text, top);
  if (format === 'bench') return readBench(name, text);
  if (format === 'aiger') return readAiger(name, text.startsWith('aag') ? encodeText(text) : bytes);
  if (format === 'edif') return readEdif(name, text, top);
  if (format === 'pla') return readPla(name, text);
  throw inputError(name, undefined, 'a netlist is needed here; map the design to BLIF first');
}
