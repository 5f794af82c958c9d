/** Has Yosys flatten an elaborated design and break it into one-bit gates. Mapping to LUTs stays ours. */
import { parseYosysJson, type SourceLocator, type YosysModule } from '../parse-yosys-json.ts';
import { bestNames, markedTop, REGISTER_ATTRIBUTE, readYosysModules } from '../read-yosys-json.ts';
import { latchCause } from '../refusals.ts';
import type { FileDesign, SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';
import { BUFFER_RULES, SIMULATION_RULES } from './cell-rules.ts';
import type { Survey } from './check-elaborated.ts';
import { bitOn } from './gate-logic.ts';
import { errorOf, warningNotes } from './messages.ts';
import { withoutUnsetParameters } from './primitives.ts';
import {
  findLatch,
  findUnknown,
  openLatches,
  resetsForLoads,
  resolveUnknowns,
  restoreUnknowns,
} from './settle-gates.ts';
import { runYosys } from './yosys.ts';

const FLATTEN = 'flatten -noscopeinfo';
const BUFFERS_AS_GATES = 'techmap -map buffers.v t:$buf';
const AS_SIMULATED = 'techmap -max_iter 1 -map simulation.v t:$eqx t:$nex t:$shiftx t:$div t:$mod t:$pow';
/** Apart, since a rule is built anew for every constant that it meets, and most comparisons are with constants. */
const UNKNOWN_EQUALITY = 'techmap -max_iter 1 -map simulation.v t:$eq t:$ne';
/** Not those with an asynchronous reset: Yosys would make a latch of one that only its reset writes. */
const DROP_CONSTANT_REGISTERS = 'opt_dff -nodffe -nosdff t:$dff t:$_DFF_?_';
/** These keep an open start value, which may then be that of their reset. */
const ASYNCHRONOUS = ['$adff', '$aldff'];

/**
 * There is no `fsm`, `abc` or `share`: registers keep their names and codes, and a small edit of the source stays a small
 * edit of the gates. `opt` would choose start values and each x to suit itself, so the first are fixed before it and the
 * second are hidden from it.
 */
const SCRIPT = [
  'chformal -remove',
  'delete t:$print t:$scopeinfo',
  `setattr -set ${REGISTER_ATTRIBUTE} 1 t:$*dff* t:$dlatch %u %co:+[Q] w:* %i`,
  'setattr -unset keep_hierarchy',
  'setattr -mod -unset keep_hierarchy',
  BUFFERS_AS_GATES,
  FLATTEN,
  'opt_clean',
  'opt_expr -keepdc',
  AS_SIMULATED,
  UNKNOWN_EQUALITY,
  'memory_collect',
  'memory_map',
  `setattr -set ${REGISTER_ATTRIBUTE} 1 t:$dff n:$memory* %i %co:+[Q] w:* %i`,
  'setundef -anyseq',
  ...ASYNCHRONOUS.map((type) => `chtype -map ${type} hidden${type}`),
  'setundef -zero -init',
  ...ASYNCHRONOUS.map((type) => `chtype -map hidden${type} ${type}`),
  'opt -noff',
  DROP_CONSTANT_REGISTERS,
  // Cells only: it would rename the wires that a memory leaves open.
  'wreduce t:*',
  'alumacc',
  'opt_clean',
  'techmap',
  'opt -fast -mux_undef -noff',
  DROP_CONSTANT_REGISTERS,
  'opt_expr',
  'opt_clean',
  'write_json',
];

/** `opt` merges equal cells one level at a time, and reads all cells for each level. Our own graph merges them anyway. */
const MAX_MERGED_DEPTH = 1000;
/** `opt_expr` and `wreduce` only tidy up, and recurse along paths. The stack holds some thousands of cells. */
const MAX_TIDIED_DEPTH = 4000;

/** What stands for a step of the script in a design of that depth. */
function forDepth(step: string, depth: number): string[] {
  if (depth > MAX_TIDIED_DEPTH) return /^(opt|opt_expr|wreduce)( |$)/.test(step) ? [] : [step];
  return depth > MAX_MERGED_DEPTH && step.startsWith('opt ') ? ['opt_expr', 'opt_clean'] : [step];
}

/** Ten times what a gate usually takes. */
const STEPS_PER_GATE = 400_000;
const BASE_STEPS = 3e9;

export interface Elaborated {
  readonly reader: 'read_rtlil' | 'read_json';
  readonly text: string;
  readonly survey: Survey;
  /** The top module, if the text does not mark it. */
  readonly top?: string;
  /** What to call the design. */
  readonly name: string;
  readonly locate?: SourceLocator;
  /** Words among which the top's ports stand in the order of the source. */
  readonly portOrder?: readonly string[];
  readonly keepsHierarchy?: boolean;
  /** The design as synthesis would have it, if it marks a `case` as full. */
  readonly withFullCases?: () => Promise<Elaborated | undefined>;
}

export async function lowerToGates(netlist: SourceNetlist, elaborated: Elaborated): Promise<FileDesign> {
  const { places } = netlist;
  const { modules, messages } = await makeGates(netlist, elaborated);
  for (const sentence of warningNotes(messages, places)) netlist.note(sentence);
  const latch = await firstLatch(modules);
  if (latch !== undefined) {
    const full = await elaborated.withFullCases?.();
    const lasting = full === undefined ? latch : await firstLatch((await makeGates(netlist, full)).modules);
    if (lasting !== undefined) throw places.error(lasting.place, latchCause(lasting.name));
    netlist.assume(
      `A case that is marked as full, unique or priority always has an item that matches. Where none does, a simulator holds ${quote(latch.name)} (${places.mention(latch.place, 0)}) in a latch.`,
    );
  }
  const settled: YosysModule[] = [];
  for (const module of modules.map(openLatches)) {
    const unknown = await findUnknown(module);
    if (unknown !== undefined)
      netlist.assume(`Unknown values (x), as ${places.mention(unknown, 0)}, became whichever value makes less logic.`);
    settled.push(resetsForLoads(resolveUnknowns(module)));
  }
  return readYosysModules(netlist, settled, elaborated.name);
}

async function firstLatch(modules: readonly YosysModule[]): Promise<{ name: string; place: number } | undefined> {
  for (const module of modules) {
    const latch = await findLatch(module);
    if (latch !== undefined)
      return { name: bestNames(module).get(bitOn(latch, 'Q')) ?? latch.name, place: latch.place };
  }
  return undefined;
}

async function makeGates(
  netlist: SourceNetlist,
  { reader, text, survey, top, name, locate = () => undefined, portOrder = [], keepsHierarchy }: Elaborated,
): Promise<{ modules: YosysModule[]; messages: string }> {
  const { places } = netlist;
  if (top !== undefined && !/^[\w$\\=.'-]+$/.test(top))
    throw places.error(0, `rename the module ${quote(top)}, or run techmap on it first`);
  const isNeeded: Readonly<Record<string, boolean>> = {
    [FLATTEN]: !keepsHierarchy,
    [BUFFERS_AS_GATES]: survey.hasIdleConflicts,
    [AS_SIMULATED]: /\$(eqx|nex|shiftx|div|mod|pow)\b/.test(text),
    [UNKNOWN_EQUALITY]: survey.comparesWithUnknown,
  };
  const steps = SCRIPT.filter((step) => isNeeded[step] ?? true).flatMap((step) => forDepth(step, survey.depth));
  const script = [`${reader} design`, ...(top === undefined ? [] : [`hierarchy -top \\${top}`]), ...steps];
  const files = new Map([
    ['design', text],
    ['buffers.v', BUFFER_RULES],
    ['simulation.v', SIMULATION_RULES],
  ]);
  const job = { script, files, steps: BASE_STEPS + STEPS_PER_GATE * survey.gates };
  let run = await runYosys(job);
  // One wide cell can hide a long path.
  if (run.outcome === 'crashed' && survey.depth <= MAX_TIDIED_DEPTH)
    run = await runYosys({ ...job, script: script.flatMap((step) => forDepth(step, Infinity)) });
  if (run.outcome !== 'done') {
    const { place = 0, text: cause } = errorOf(run, places);
    throw places.error(place, cause);
  }
  const all = parseYosysJson(netlist.fileName, run.output, locate);
  const flat = markedTop(all);
  const rank = new Map(Array.from(new Set(portOrder), (word, index) => [word, index]));
  const modules = all
    .filter((module) => keepsHierarchy || module === flat || module.attributes.has('blackbox'))
    .map((module) => {
      refuseLeftovers(netlist, module);
      if (module !== flat) return module;
      const ports = module.ports.toSorted((a, b) => (rank.get(a.name) ?? rank.size) - (rank.get(b.name) ?? rank.size));
      return { ...module, name, ports };
    });
  return { modules: modules.map(withoutUnsetParameters).map(restoreUnknowns), messages: run.messages };
}

function refuseLeftovers({ places }: SourceNetlist, { cells }: YosysModule): void {
  for (const { type, name, place } of cells) {
    if (type.startsWith('$mem'))
      throw places.error(
        place,
        `the memory ${quote(name)} cannot become flip-flops: it must be written on one clock edge`,
      );
    if (type === '$pow')
      throw places.error(
        place,
        'Yosys cannot make logic of this power (**): only with a base of 2, or a constant exponent up to 8',
      );
  }
}
