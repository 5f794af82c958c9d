/** The way in for a design of any format. Yosys, and the code around it, are loaded only for a file that needs them. */
import type { DesignFile } from './design-file.ts';
import { readNetlist } from './read-design.ts';
import { recognize } from './recognize.ts';
import type { FileDesign } from './source-netlist.ts';

export async function loadDesign(file: DesignFile): Promise<FileDesign> {
  if (file.loaded !== undefined) return file.loaded;
  const recognized = recognize(file.name, file.bytes);
  if (recognized.format === 'verilog') return (await import('./verilog/read-verilog.ts')).readVerilog(file);
  if (recognized.format === 'json') return (await import('./read-json.ts')).readJson(file, recognized.text);
  return readNetlist(file, recognized);
}
