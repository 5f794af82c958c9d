/** Elaborates with slang, which follows IEEE 1800 in widths, signs, scopes and constants as a simulator does. */
import { MAX_HIERARCHY_LEVELS } from '../limits.ts';
import {
  breakdownOf,
  type Diagnostic,
  diagnosticsOf,
  INITIAL_CAUSE,
  type Refusal,
  refusalOf,
  TIMING_CONTROL,
  tidy,
  timingFault,
  UNKNOWN_MODULE,
} from './diagnostics.ts';
import {
  type Elaboration,
  filesFor,
  isNamedSystemVerilog,
  netlistOf,
  PRINT_JSON,
  PRINT_RTLIL,
  type Request,
  ROOT,
  runReader,
  settingsOf,
} from './elaboration.ts';
import { findRowsLoaded, mayIndexBelowZero, widenWriteAddresses } from './memories.ts';
import { firstWarnings, stoppedCause } from './messages.ts';
import { declarePrimitives } from './primitives.ts';
import { findInitialRead, sensitivityAssumptions } from './procedures.ts';
import { copyName, renameCopies } from './sources.ts';

/** A fixed part, and a part for each character. The most is enough for a generate loop of 100,000 gates. */
const STEPS = { usual: [4e7, 2000], 'without latches': [4e7, 2000], most: [2e9, 5000] } as const;
const MAX_TURNS = 100_000;

const OPTIONS = [
  '-j 1 --no-proc --ignore-assertions --diag-source=false --diag-column-unit byte',
  '--diag-include-stack=false --diag-hierarchy never --error-limit 0 -D YOSYS=1',
  // What the simulators and Yosys's own reader allow beyond the standard.
  '--compat vcs --allow-lib-module-redef=false --allow-merging-ansi-ports --allow-genblk-reference --allow-macro-trailing-space',
  '-Wno-empty-body -Wno-misplaced-trailing-separator -Wno-unconnected-output-port -Wno-unconnected-inout-port',
  `--unroll-limit ${MAX_TURNS} --max-generate-steps ${MAX_TURNS} --max-hierarchy-depth ${MAX_HIERARCHY_LEVELS}`,
  // In a library, a module that the design does not use is only parsed.
  '-v $all',
].join(' ');
/** `proc`, but for the passes that look for the processes of Yosys's own reader, and those that make ROMs or resolve x. */
const PROCESSES = ['proc_clean', 'proc_rmdead', 'proc_prune', 'proc_mux', 'proc_clean'].map((pass) => `tee -q ${pass}`);

/** slang passes over the delays of nets and gates in silence. */
const STRUCTURAL_DELAY = /\b(wire|assign|n?and|x?n?or|not|buf)\s*(\[[^\]\n]*\]\s*)?#/;
const SENSITIVITY = /^non-edge sensitivity/;
/** Warnings about how slang goes about it, and not about the design. */
const SHOP_TALK = /^(asynchronous load value missing|latch not inferred|non-edge sensitivity)/;

interface Mode {
  /** A `.v` file is Verilog, where `bit` and `logic` are names. */
  readonly isAllSystemVerilog: boolean;
  readonly ignoresDelays: boolean;
  readonly infersMemories: boolean;
  /** The declarations of library cells. */
  readonly primitives: string;
  /**
   * slang's search for latches takes exponential time in a wide `case`. So a source with a `case` is given the usual
   * steps first, then the same without that search, and only then all that there are.
   */
  readonly effort: 'usual' | 'without latches' | 'most';
}

/** In slang's file of arguments, a backslash makes any character plain. */
const argument = (text: string): string => text.replace(/[^\w\u0080-\uffff]/g, '\\$&');

async function attempt(request: Request, mode: Mode) {
  const { file, sources, top } = request;
  const findsLatches = mode.effort !== 'without latches';
  const includes = sources.order.map((index) => {
    const isSystemVerilog = mode.isAllSystemVerilog || !findsLatches || isNamedSystemVerilog(sources, index);
    const version = isSystemVerilog ? '1800-2017' : '1364-2001-noconfig';
    return `\`begin_keywords "${version}"\n\`include "${copyName(index)}"\n\`end_keywords\n`;
  });
  const parameters = settingsOf(sources, file.parameters).map(([name, value]) => `-G ${argument(`${name}=${value}`)}`);
  const files = filesFor(request, { reader: 'slang', findsLatches })
    .set('$all', `\`include "$defines"\n${includes.join('')}${mode.primitives}`)
    .set('$rooted', '`include "$all"\n`include "$root"\n')
    .set('$arguments', [`--top ${argument(top.name)}`, ...parameters, ''].join('\n'));
  const options = [
    OPTIONS,
    ...(mode.ignoresDelays ? ['--ignore-timing'] : []),
    ...(mode.infersMemories ? [] : ['--no-implicit-memories']),
    ...(file.keepsHierarchy ? ['--best-effort-hierarchy'] : []),
  ].join(' ');
  // `-G` passes over a parameter that is not there, which an instance may not.
  const check = `read_slang ${OPTIONS.replace('$all', '$rooted')} --ast-compilation-only --top ${ROOT}`;
  const script = [...(parameters.length > 0 ? [check] : []), `read_slang ${options} -f $arguments`, ...PROCESSES];
  const run = await runReader(request, files, [...script, PRINT_RTLIL, PRINT_JSON], STEPS[mode.effort]);
  const diagnostics = diagnosticsOf(request, files, run.log).filter(({ isError, place }) => isError || place > 0);
  const netlist = run.outcome === 'done' ? netlistOf(request, run) : undefined;
  return { mode, files, run, diagnostics, errors: diagnostics.filter(({ isError }) => isError), netlist };
}

type Attempt = Awaited<ReturnType<typeof attempt>>;

const isDelay = (error: Diagnostic): boolean => TIMING_CONTROL.test(error.text) && timingFault(error) === undefined;

/** What to change for a further attempt. */
function remedy({ sources }: Request, { mode, files, run, errors, netlist }: Attempt): Partial<Mode> | undefined {
  if (run.outcome === 'exhausted' && mode.effort !== 'most')
    return { effort: mode.effort === 'usual' ? 'without latches' : 'most' };
  if (errors.length > 0 && mode.effort === 'without latches' && !errors.every(isDelay)) return { effort: 'most' };
  const unknown = errors.flatMap(({ text }) => UNKNOWN_MODULE.exec(text)?.[1] ?? []);
  const primitives = mode.primitives === '' ? declarePrimitives(unknown, files.values()) : '';
  if (primitives !== '') return { primitives };
  if (errors.length > 0 && errors.every(isDelay) && !mode.ignoresDelays) return { ignoresDelays: true };
  if (netlist && mode.infersMemories && mayIndexBelowZero(sources, netlist.modules)) return { infersMemories: false };
  return undefined;
}

/** The attempts that the remedies lead to, the last one first. */
async function attempts(request: Request, isAllSystemVerilog: boolean): Promise<Attempt[]> {
  const effort = request.sources.search(/\bcase[xz]?\b/) === undefined ? 'most' : 'usual';
  let mode: Mode = { isAllSystemVerilog, ignoresDelays: false, infersMemories: true, primitives: '', effort };
  const made: Attempt[] = [];
  for (let change: Partial<Mode> | undefined = {}; change !== undefined; change = remedy(request, made[0])) {
    mode = { ...mode, ...change };
    made.unshift(await attempt(request, mode));
  }
  return made;
}

export async function elaborateWithSlang(request: Request): Promise<Elaboration | Refusal> {
  const { sources } = request;
  const { places } = sources;
  const rows = findRowsLoaded(sources);
  if (rows !== undefined)
    return { place: rows, cause: 'only an array of one dimension can be loaded from a file', isFinal: false };
  let made = await attempts(request, false);
  const isMisspelt = ({ text }: Diagnostic): boolean => /^(expected|unexpected|use of undeclared|unknown)/.test(text);
  // The dialect that gets further is the one that was meant.
  const reach = ([{ errors }]: Attempt[]): number => errors.find(isMisspelt)?.place ?? Infinity;
  if (reach(made) < Infinity && !sources.order.every((index) => isNamedSystemVerilog(sources, index))) {
    const other = await attempts(request, true);
    if (reach(other) > reach(made)) made = other;
  }
  const [{ mode, files, run, diagnostics, errors, netlist }] = made;
  if (errors.length > 0) return refusalOf(request, errors.find((error) => !isDelay(error)) ?? errors[0]);
  if (run.outcome === 'exhausted') return { place: 0, cause: stoppedCause(run), isFinal: true };
  if (netlist === undefined) return breakdownOf(request, run.log);

  const read = findInitialRead(sources, files, netlist.modules);
  if (read !== undefined) return { place: read, cause: INITIAL_CAUSE, isFinal: true };
  const delay = made.flatMap((earlier) => earlier.errors).find(isDelay)?.place ?? sources.search(STRUCTURAL_DELAY);
  const lists = new Set(diagnostics.flatMap(({ text, place }) => (SENSITIVITY.test(text) ? place : [])));
  const warnings = diagnostics.filter(({ text }) => !SHOP_TALK.test(text));
  return {
    modules: netlist.modules,
    text: widenWriteAddresses(netlist.text),
    notes: firstWarnings(
      'slang',
      warnings.map(({ place, text }) => places.error(place, renameCopies(tidy(text), places)).message),
    ),
    assumptions: [
      ...(delay === undefined ? [] : [`Delays, as ${places.mention(delay, 0)}, were left out.`]),
      ...sensitivityAssumptions(
        sources,
        netlist.modules,
        (place) => mode.effort === 'without latches' || lists.has(place),
      ),
    ],
  };
}
