/** Has Yosys flatten an elaborated design and break it into one-bit gates. Mapping to LUTs stays ours. */
import { type Bit, parseYosysJson, type SourceLocator, type YosysModule } from '../parse-yosys-json.ts';
import { markedTop, REGISTER_ATTRIBUTE, readYosysModules } from '../read-yosys-json.ts';
import type { FileDesign, SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';
import type { Size } from './check-elaborated.ts';
import { errorOf, warningNotes } from './messages.ts';
import { runYosys } from './yosys.ts';

const FLATTEN = 'flatten -noscopeinfo';
/** Not those with an asynchronous reset: Yosys would make a latch of one that only its reset writes. */
const DROP_CONSTANT_REGISTERS = 'opt_dff -nodffe -nosdff t:$dff t:$dlatch t:$_DFF_?_ t:$_DLATCH_?_';

/**
 * There is no `fsm`, `abc` or `share`: registers keep their names and codes, and a small edit of the source stays a small
 * edit of the gates. Start values are fixed before `opt`, which would otherwise choose them to suit itself.
 */
const SCRIPT = [
  'chformal -remove',
  'delete t:$print t:$scopeinfo',
  `setattr -set ${REGISTER_ATTRIBUTE} 1 t:$*dff* %co:+[Q] w:* %i`,
  'setattr -unset keep_hierarchy',
  'setattr -mod -unset keep_hierarchy',
  FLATTEN,
  'opt_expr -mux_undef',
  'opt_clean',
  'memory_collect',
  'memory_map',
  `setattr -set ${REGISTER_ATTRIBUTE} 1 t:$dff n:$memory* %i %co:+[Q] w:* %i`,
  'opt_expr -mux_undef',
  'setundef -zero -init',
  'opt -noff',
  DROP_CONSTANT_REGISTERS,
  'wreduce',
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
  return depth > MAX_MERGED_DEPTH && step.startsWith('opt ') ? ['opt_expr -mux_undef', 'opt_clean'] : [step];
}

/** Ten times what a gate usually takes. */
const STEPS_PER_GATE = 400_000;
const BASE_STEPS = 3e9;

export interface Elaborated {
  readonly reader: 'read_rtlil' | 'read_json';
  readonly text: string;
  readonly size: Size;
  /** The top module, if the text does not mark it. */
  readonly top?: string;
  /** What to call the design. */
  readonly name: string;
  readonly locate?: SourceLocator;
}

export async function lowerToGates(
  netlist: SourceNetlist,
  { reader, text, size, top, name, locate = () => undefined }: Elaborated,
  keepsHierarchy = false,
): Promise<FileDesign> {
  const { places } = netlist;
  if (top !== undefined && !/^[\w$\\=.'-]+$/.test(top))
    throw places.error(0, `rename the module ${quote(top)}, or run techmap on it first`);
  const steps = SCRIPT.filter((step) => !keepsHierarchy || step !== FLATTEN).flatMap((step) =>
    forDepth(step, size.depth),
  );
  const script = [`${reader} design`, ...(top === undefined ? [] : [`hierarchy -top \\${top}`]), ...steps];
  const job = { script, files: new Map([['design', text]]), steps: BASE_STEPS + STEPS_PER_GATE * size.gates };
  let run = await runYosys(job);
  // One wide cell can hide a long path.
  if (run.outcome === 'crashed' && size.depth <= MAX_TIDIED_DEPTH)
    run = await runYosys({ ...job, script: script.flatMap((step) => forDepth(step, Infinity)) });
  if (run.outcome !== 'done') {
    const { place = 0, text: cause } = errorOf(run, places);
    throw places.error(place, cause);
  }
  for (const sentence of warningNotes(run, places)) netlist.note(sentence);
  const modules = parseYosysJson(netlist.fileName, run.output, locate).map(closeMemories);
  const flat = markedTop(modules);
  for (const module of modules) if (keepsHierarchy || module === flat) refuseLeftovers(netlist, module);
  return readYosysModules(
    netlist,
    modules.map((module) => (module === flat ? { ...module, name } : module)),
    name,
  );
}

/**
 * A memory whose size is no power of two leaves the rest of its read multiplexer open. Yosys's `setundef -undriven`
 * would close those, and with them the user's own undriven nets, which must be refused.
 */
function closeMemories(module: YosysModule): YosysModule {
  const isOwn = ({ name }: { name: string }): boolean => name.startsWith('$memory');
  const open = new Set<Bit>(
    module.wires.filter(isOwn).flatMap(({ bits }) => bits.filter((bit) => typeof bit === 'number')),
  );
  if (open.size === 0) return module;
  for (const { name, bits } of module.wires) if (!name.startsWith('$')) for (const bit of bits) open.delete(bit);
  for (const { outputs, connections } of module.cells) {
    for (const bit of outputs.flatMap((pin) => connections.get(pin) ?? [])) open.delete(bit);
  }
  const close = (bits: readonly Bit[]): Bit[] => bits.map((bit) => (open.has(bit) ? '0' : bit));
  const cells = module.cells.map((cell) => ({
    ...cell,
    connections: new Map(Array.from(cell.connections, ([pin, bits]) => [pin, close(bits)])),
  }));
  return { ...module, cells };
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
        'Yosys cannot make logic of this power (**): only of a constant one, or of a power of two',
      );
  }
}
