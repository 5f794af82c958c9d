/** Reads Verilog and SystemVerilog through Yosys, in two runs: one elaborates, and once that is checked, one makes gates. */
import { FramewiseError } from '../../core/support/errors.ts';
import type { DesignFile } from '../design-file.ts';
import { checkHierarchy } from '../hierarchy.ts';
import { markedTop, noteModulePins } from '../read-yosys-json.ts';
import { missingCellCause } from '../refusals.ts';
import { type FileDesign, SourceNetlist } from '../source-netlist.ts';
import { checkElaborated } from './check-elaborated.ts';
import { chooseTopModule, leastHierarchy } from './choose-top.ts';
import { locatorOf } from './declarations.ts';
import type { Elaboration, Request } from './elaboration.ts';
import { elaborateLeniently } from './lenient.ts';
import { type Elaborated, lowerToGates } from './lower.ts';
import { elaborateWithSlang } from './slang.ts';
import { Sources } from './sources.ts';

const FULL_CASE = /\b(full_case|(unique|priority)\s+case[xz]?)\b/;
const SIMULATION_ONLY = /`(ifn?def|elsif)\s+(SYNTHESIS|YOSYS)\b|\/[/*]\s*\w+\s+(translate|synthesis)_off/;
const PROCEDURE = /\b(always\w*|initial|function|logic|reg)\b/;

export async function readVerilog(file: DesignFile): Promise<FileDesign> {
  const sources = new Sources(file);
  const { places } = sources;
  const netlist = new SourceNetlist(file.name, places);
  const top = chooseTopModule(sources, file.top, (sentence) => netlist.note(sentence));
  // slang flattens as it goes, so a hierarchy that is sure to be too large must not reach it.
  checkHierarchy(places, leastHierarchy(sources, top), 0);
  const hidden = sources.search(SIMULATION_ONLY);
  if (hidden !== undefined)
    netlist.assume(`Code that is marked for simulation only, as ${places.mention(hidden, 0)}, was left out.`);

  const request: Request = { file, sources, top, locate: locatorOf(sources), trustsFullCases: false };
  const strict = await elaborateWithSlang(request);
  if (!('cause' in strict)) return toDesign(netlist, request, strict, elaborateWithSlang);

  const refusal = places.error(strict.place, strict.cause);
  const lenient = strict.isFinal ? undefined : await elaborateLeniently(request);
  if (lenient === undefined) throw refusal;
  const sentence = `Yosys's more lenient reader was used, since slang refuses the source (${refusal.message}).`;
  if (sources.search(PROCEDURE) === undefined) netlist.note(sentence);
  else
    netlist.assume(`${sentence} It departs from a simulator more often; the exported test bench shows whether it did.`);
  try {
    return await toDesign(netlist, request, lenient, elaborateLeniently);
  } catch (error) {
    // That reader declares a wire for each name that it cannot find, so the net without a driver is not the user's.
    throw error instanceof FramewiseError && error.message.includes('nothing drives') ? refusal : error;
  }
}

function toDesign(
  netlist: SourceNetlist,
  request: Request,
  elaboration: Elaboration,
  elaborate: typeof elaborateWithSlang | typeof elaborateLeniently,
): Promise<FileDesign> {
  const { file, sources } = request;
  for (const sentence of elaboration.notes) netlist.note(sentence);
  for (const sentence of elaboration.assumptions) netlist.assume(sentence);
  const withFullCases = async (): Promise<Elaborated | undefined> => {
    if (sources.search(FULL_CASE) === undefined) return undefined;
    const other = await elaborate({ ...request, trustsFullCases: true });
    return other && 'modules' in other
      ? check(new SourceNetlist(file.name, sources.places), request, other)
      : undefined;
  };
  return lowerToGates(netlist, { ...check(netlist, request, elaboration), withFullCases });
}

function check(
  netlist: SourceNetlist,
  { file, sources, top, locate }: Request,
  { modules, text }: Elaboration,
): Elaborated {
  for (const module of modules) noteModulePins(netlist, module);
  const elaboratedTop = markedTop(modules);
  if (elaboratedTop === undefined) throw sources.places.error(top.place, missingCellCause(top.name, true));
  return {
    reader: 'read_rtlil',
    text,
    survey: checkElaborated(netlist, modules, modules.indexOf(elaboratedTop), (place) => sources.line(place)),
    name: top.name,
    locate,
    portOrder: top.header,
    keepsHierarchy: file.keepsHierarchy,
  };
}
