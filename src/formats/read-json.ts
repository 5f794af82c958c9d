/** Reads Yosys's JSON. One that still has words in it, as `prep` leaves them, goes back through Yosys. */
import type { DesignFile } from './design-file.ts';
import { chooseTop } from './hierarchy.ts';
import { parseYosysJson } from './parse-yosys-json.ts';
import { definitionsIn, hasWordCells, markedTop, noteModulePins, readYosysModules } from './read-yosys-json.ts';
import { type FileDesign, SourceNetlist } from './source-netlist.ts';
import { checkElaborated, outlineModules } from './verilog/check-elaborated.ts';
import { lowerToGates } from './verilog/lower.ts';
import { checkInstances } from './yosys-hierarchy.ts';

export async function readJson(file: DesignFile, text: string): Promise<FileDesign> {
  const netlist = new SourceNetlist(file.name);
  const modules = parseYosysJson(file.name, text);
  const topName = file.top ?? markedTop(modules)?.name;
  if (!modules.some(hasWordCells)) return readYosysModules(netlist, modules, topName);
  const top = chooseTop(netlist, outlineModules(modules), topName, 'refuse');
  const survey = checkElaborated(netlist, modules, top);
  checkInstances(netlist, modules[top], definitionsIn(modules));
  for (const module of modules) noteModulePins(netlist, module);
  return lowerToGates(netlist, { reader: 'read_json', text, survey, top: modules[top].name, name: modules[top].name });
}
