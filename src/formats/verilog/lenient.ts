/**
 * Elaborates with Yosys's own reader. It takes some sources that slang does not: a net assigned in a procedure, a
 * register with both set and reset. It is known to misread others.
 */
import type { YosysModule } from '../parse-yosys-json.ts';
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
} from './elaboration.ts';
import { mayIndexBelowZero } from './memories.ts';
import { warningNotes } from './messages.ts';
import { findInitialRead, sensitivityAssumptions } from './procedures.ts';
import { COPY_PLACE, copyName, type Sources } from './sources.ts';

/** An endless loop spends these within seconds. */
const STEPS = [2e8, 5000] as const;

/** Undefined if this reader fails too, or cannot be trusted with the design. */
export async function elaborateLeniently(request: Request): Promise<Elaboration | undefined> {
  const { sources } = request;
  const files = filesFor(request, { reader: 'yosys', findsLatches: true });
  const isNamedSo = (index: number): boolean => isNamedSystemVerilog(sources, index);
  for (const isSystemVerilog of sources.order.every(isNamedSo) ? [isNamedSo] : [isNamedSo, () => true]) {
    const script = [
      'read_verilog $defines',
      ...sources.order.map(
        (index) => `read_verilog -defer -noblackbox ${isSystemVerilog(index) ? '-sv ' : ''}${copyName(index)}`,
      ),
      'read_verilog $root',
      `hierarchy -top ${ROOT}`,
      `setattr -mod -set top 1 ${ROOT}/top %M`,
      `delete ${ROOT}`,
      'proc -norom -noopt',
      PRINT_RTLIL,
      // Each assignment becomes a cell, so that two of them to one net can be told from one.
      'tee -q insbuf',
      PRINT_JSON,
    ];
    const run = await runReader(request, files, script, STEPS);
    if (run.outcome === 'failed') continue;
    if (run.outcome !== 'done') return undefined;
    const netlist = netlistOf(request, run);
    if (isOftenMisread(sources, netlist.modules) || findInitialRead(sources, files, netlist.modules)) return undefined;
    return {
      ...netlist,
      notes: warningNotes(run.log, sources.places),
      assumptions: sensitivityAssumptions(sources, netlist.modules, () => true),
    };
  }
  return undefined;
}

/** Arrays of structures, negative indices, and a file that is loaded over other start values or at addresses of its own. */
function isOftenMisread(sources: Sources, modules: readonly YosysModule[]): boolean {
  const structures = sources.files.flatMap(({ text }) =>
    Array.from(text.matchAll(/\bstruct\b[^}]*\}\s*(\[?\w*)/g), ([, name]) => name),
  );
  if (
    structures.some(
      (name) => name.startsWith('[') || sources.search(new RegExp(`\\b${name}\\s*(\\w+\\s*)?\\[`)) !== undefined,
    )
  )
    return true;
  if (mayIndexBelowZero(sources, modules)) return true;
  if (sources.search(/\$readmem/) === undefined) return false;
  if ([...sources.copies].some(([path, text]) => !COPY_PLACE.test(path) && text.includes('@'))) return true;
  const started = modules.flatMap(({ name, cells }) =>
    cells.filter(({ type }) => type.startsWith('$meminit')).map(({ memory }) => `${name} ${memory}`),
  );
  return new Set(started).size < started.length;
}
