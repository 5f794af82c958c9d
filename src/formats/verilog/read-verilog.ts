/** Reads Verilog and SystemVerilog through Yosys, in two runs: one elaborates, and once that is checked, one makes gates. */
import type { DesignFile } from '../design-file.ts';
import { checkGateCount } from '../limits.ts';
import { parseYosysJson } from '../parse-yosys-json.ts';
import { markedTop } from '../read-yosys-json.ts';
import { missingCellCause } from '../refusals.ts';
import { type FileDesign, SourceNetlist } from '../source-netlist.ts';
import { decodeBytewise, encodeText, quote } from '../text.ts';
import { startsWith, unpackedName } from '../unpack.ts';
import { checkElaborated } from './check-elaborated.ts';
import { chooseTopModule, type PlacedModule } from './choose-top.ts';
import { refuseEndlessHierarchy, refuseEndlessLoops, refuseEndlessText } from './endless.ts';
import { lowerToGates } from './lower.ts';
import { errorOf, warningNotes } from './messages.ts';
import { COPY_PLACE, copyName, Sources } from './sources.ts';
import { runYosys, type YosysJob, type YosysRun } from './yosys.ts';

/** Our own module, whose one instance is the top. `hierarchy -chparam` would make every value unsigned. */
const ROOT = 'framewise$root';
const HIERARCHY = `hierarchy -top ${ROOT}`;
const WIRE_WIDTH = [...encodeText('  wire width ')];
const JSON_START = '\n{\n  "creator"';

/**
 * The steps that a run may take, as a fixed part and a part for each character of the sources. Elaborating a gate takes
 * about 15,000.
 */
const STEPS = {
  parsing: [10e6, 200],
  /** Past this, it is worth a run to look for an endless loop. */
  usual: [40e6, 500],
  most: [2e9, 5000],
} as const;

interface Elaboration {
  readonly job: YosysJob;
  readonly run: YosysRun;
}

export async function readVerilog(file: DesignFile): Promise<FileDesign> {
  const sources = new Sources(file);
  const netlist = new SourceNetlist(file.name, sources.places);
  const top = chooseTopModule(sources, file.top, (sentence) => netlist.note(sentence));
  const elaboration = await elaborate(file, sources, top);
  const { run } = elaboration;
  if (run.outcome !== 'done') throw await explain(elaboration, file, sources, top);
  for (const sentence of warningNotes(run, sources.places)) netlist.note(sentence);

  const jsonStart = run.output.lastIndexOf(JSON_START);
  const modules = parseYosysJson(file.name, run.output.slice(jsonStart), sources.locate);
  const elaboratedTop = markedTop(modules);
  if (elaboratedTop === undefined) throw sources.places.error(top.place, missingCellCause(top.name, true));
  const size = checkElaborated(netlist, modules, modules.indexOf(elaboratedTop));
  const text = run.output.slice(0, jsonStart + 1);
  return lowerToGates(
    netlist,
    { reader: 'read_rtlil', text, size, name: top.name, locate: sources.locate },
    file.keepsHierarchy,
  );
}

/** A `.v` file is Verilog, where `bit` and `logic` are names; one that fails as that is tried as SystemVerilog. */
async function elaborate(file: DesignFile, sources: Sources, top: PlacedModule): Promise<Elaboration> {
  const settings = (values: Readonly<Record<string, string>> = {}): [string, string][] =>
    Object.entries(values).map(([name, value]) => {
      if (/^[A-Za-z_][\w$]*$/.test(name) && !/[\r\n]/.test(value)) return [name, value];
      throw sources.places.error(0, `${quote(`${name}=${value}`)} should be a Verilog name and a value on one line`);
    });
  const parameters = settings(file.parameters).map(([name, value]) => `.${name}(${value})`);
  // The name of a module may be a macro.
  const topName = top.name.startsWith('`') ? top.name : `\\${top.name}`;
  const files = new Map(sources.copies)
    .set(
      '$defines',
      settings(file.defines)
        .map(([name, value]) => `\`define ${name} ${value}\n`)
        .join(''),
    )
    .set(
      '$root',
      `module ${ROOT}; ${topName} ${parameters.length > 0 ? `#(${parameters.join(', ')})` : ''} top(); endmodule\n`,
    );
  const characters = [...files.values()].reduce((sum, text) => sum + text.length, 0);
  // Wires are printed first, and a bit at a time in what follows.
  const refuseWideWire = (line: Uint8Array): void => {
    if (!startsWith(line, WIRE_WIDTH)) return;
    const width = Number.parseInt(decodeBytewise(line.subarray(WIRE_WIDTH.length)), 10);
    checkGateCount(width, sources.places.fileOf(top.place), sources.places.lineOf(top.place));
  };
  const hasLoops = sources.search(/\bfor\s*\(/) !== undefined;
  const attempt = async (isSystemVerilog: (index: number) => boolean): Promise<Elaboration> => {
    const script = [
      'read_verilog $defines',
      ...sources.order.map(
        (index) => `read_verilog -defer -noblackbox ${isSystemVerilog(index) ? '-sv ' : ''}${copyName(index)}`,
      ),
      'read_verilog $root',
      HIERARCHY,
      `setattr -mod -set top 1 ${ROOT}/top %M`,
      `delete ${ROOT}`,
      'proc -norom -noopt',
      'write_rtlil',
      // Each assignment becomes a cell, so that two of them to one net can be told from one.
      'insbuf',
      'write_json',
    ];
    const job = (budget: keyof typeof STEPS, last = 'write_json'): YosysJob => ({
      script: script.slice(0, script.indexOf(last) + 1),
      files,
      steps: STEPS[budget][0] + STEPS[budget][1] * characters,
      watch: refuseWideWire,
    });
    await refuseEndlessText(job('parsing', 'read_verilog $root'), sources);
    await refuseEndlessHierarchy(job('most', HIERARCHY), sources, top);
    if (hasLoops) {
      const run = await runYosys(job('usual'));
      if (run.outcome !== 'exhausted') return { job: job('most'), run };
      await refuseEndlessLoops(job('usual', HIERARCHY), sources);
    }
    return { job: job('most'), run: await runYosys(job('most')) };
  };
  const isNamedSv = (index: number): boolean => /\.svh?$/i.test(unpackedName(sources.files[index].name));
  const first = await attempt(isNamedSv);
  if (first.run.outcome !== 'failed' || sources.order.every(isNamedSv)) return first;
  const second = await attempt(() => true);
  // The dialect that gets further is the one that was meant.
  const reach = ({ run }: Elaboration): number => {
    const { place = Infinity, text } = errorOf(run, sources.places);
    return /syntax error|SystemVerilog/.test(text) ? place : Infinity;
  };
  return second.run.outcome === 'done' || reach(second) > reach(first) ? second : first;
}

async function explain(
  { job, run }: Elaboration,
  file: DesignFile,
  sources: Sources,
  top: PlacedModule,
): Promise<Error> {
  const { places } = sources;
  const { place, text } = errorOf(run, places);
  if (run.outcome !== 'failed') return places.error(0, text);

  const [, missing] = /^Can't open include file "(.*)"$/.exec(text) ?? [];
  for (const [index, { strings, unfinished, text: source }] of sources.files.entries()) {
    const include = strings.find((string) => string.isIncluded && string.text === missing);
    if (include)
      return places.error(
        places.at(index, include.line),
        `the included file ${quote(include.text)} is missing; give it with the design`,
      );
    const lastLine = places.at(index, source.trimEnd().split('\n').length);
    if (unfinished && text.includes('unexpected end of file'))
      return places.error(lastLine, `the file is cut short: the module ${quote(unfinished.name)} has no endmodule`);
  }
  const [, parameter] = /^Can't find object for defparam "(\w+)"$/.exec(text) ?? [];
  if (parameter !== undefined && place === undefined) {
    const given = sources.search(new RegExp(`\\.\\s*${parameter}\\s*[(=]`));
    if (given !== undefined && !Object.hasOwn(file.parameters ?? {}, parameter))
      return places.error(given, `this module has no parameter ${quote(parameter)}`);
    return places.error(top.place, `the module ${quote(top.name)} has no parameter ${quote(parameter)}`);
  }
  if (/^\$root:/m.test(run.messages)) return places.error(0, `in the values for its parameters: ${text}`);
  if (place !== undefined) return places.error(place, text);

  const [, instance] = /^Output port \S*\.(\w+)\.\w+ /.exec(text) ?? [];
  if (instance !== undefined) return places.error(sources.search(new RegExp(`\\b${instance}\\s*\\(`)) ?? 0, text);

  // Some errors name no line, but the log tells what Yosys was working on.
  const { output } = await runYosys({ ...job, isVerbose: true });
  const step = output.slice(output.lastIndexOf('. Executing '));
  const mentions = step.match(new RegExp(COPY_PLACE, 'g'));
  return places.error(sources.locate(mentions?.at(-1) ?? '') ?? 0, text);
}
