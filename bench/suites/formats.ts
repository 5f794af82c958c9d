/** The readers against ABC on every benchmark file, on long chains, and on many damaged files. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Aig, FALSE, firstAndNode, nodeCount } from '../../src/core/logic/aig.ts';
import { AigBuilder } from '../../src/core/logic/aig-builder.ts';
import { mapBoundary } from '../../src/core/logic/network.ts';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { yosysWrites } from '../../test/support/behaviour.ts';
import { CHAINS, chainColumn } from '../../test/support/chains.ts';
import { FUZZ_TARGETS, fuzz, readSoundCircuit, VERILOG_SEED } from '../../test/support/fuzz.ts';
import { readItc99 } from '../../test/support/itc99.ts';
import { aigColumns } from '../../test/support/netlist-text.ts';
import { abcFindsEqual, runAbc, scratchFolder, sharedPath } from '../../test/support/outside.ts';
import { atMost, startTable } from '../report.ts';

const CHAIN_GATES = 100_000;
/** Yosys takes far longer for a gate than our readers do. */
const VERILOG_CHAIN_GATES = 10_000;
/** As primitives, and as assignments. */
const VERILOG_FORMATS = ['v', 'sv'];
/** The larger files of these folders are checked by the `map` suite. */
const MAX_CHECKED_BYTES = { mcnc: Infinity, iscas85: Infinity, itc99: Infinity, epfl: 30_000 };

const PARTS = {
  abc: checkAgainstAbc,
  itc99: checkItc99,
  verilog: checkVerilog,
  chains: () => checkChains(Object.keys(CHAINS), VERILOG_CHAIN_GATES),
  fuzz: checkDamaged,
};

/** These take minutes, and run only by name. */
const LONG_PARTS = { 'verilog-chains': () => checkChains(VERILOG_FORMATS, CHAIN_GATES) };

/** Arguments, if any, name the parts to run. */
export async function run(args: readonly string[]): Promise<boolean> {
  const verdicts: boolean[] = [];
  const parts = new Map(Object.entries({ ...PARTS, ...LONG_PARTS }));
  for (const name of args.length > 0 ? args : Object.keys(PARTS)) {
    const part = parts.get(name);
    if (part === undefined) throw new Error(`No part "${name}"; there are ${[...parts.keys()].join(', ')}.`);
    const start = performance.now();
    verdicts.push(await part());
    console.log(`        ${name} took ${Math.round((performance.now() - start) / 1000)} s`);
  }
  return verdicts.every(Boolean);
}

const filesIn = (folder: string, pattern: RegExp): string[] =>
  readdirSync(sharedPath('benchmarks', folder)).filter((name) => pattern.test(name));
const read = async (path: string): Promise<Aig> => (await loadDesign({ name: path, bytes: readFileSync(path) })).aig;

function written(aig: Aig): string {
  const path = join(scratchFolder(), 'ours.blif');
  writeFileSync(path, writeBlif(mapToLuts(aig, { lutSize: 4 })));
  return path;
}

/** Equal from the start state on, whatever the flip-flops are called. ABC takes all of them to share one clock. */
function abcFindsAlike(pathA: string, pathB: string, isSequential: boolean): boolean {
  return isSequential
    ? /Networks are equivalent/.test(runAbc(`dsec "${pathA}" "${pathB}"`))
    : abcFindsEqual(pathA, pathB);
}

async function checkAgainstAbc(): Promise<boolean> {
  const print = startTable("Files that ABC's cec finds equal to what we read", ['folder', 'files', 'equal']);
  let unequal = 0;
  for (const [folder, limit] of Object.entries(MAX_CHECKED_BYTES)) {
    const paths = filesIn(folder, /\.(blif|bench|aig)$/)
      .map((name) => sharedPath('benchmarks', folder, name))
      .filter((path) => readFileSync(path).length <= limit);
    let equal = 0;
    for (const path of paths) if (abcFindsEqual(path, written(await read(path)))) equal++;
    print(folder, paths.length, equal);
    unequal += paths.length - equal;
  }
  return atMost('files read differently from ABC', unequal, 0);
}

/** The circuit with `reset` held at 0 and no clock, as the other two formats have it. */
function withoutClockAndReset(aig: Aig): Aig {
  const kept = aig.inputs.filter((name) => name !== 'clock' && name !== 'reset');
  const translate = (literal: number): number => {
    const node = literal >> 1;
    if (node === 0) return literal;
    if (node > aig.inputs.length) return literal - 4;
    const index = kept.indexOf(aig.inputs[node - 1]);
    return (index < 0 ? FALSE : 2 * (index + 1)) | (literal & 1);
  };
  const builder = new AigBuilder(kept.length + aig.flipFlops.length);
  const literals = Array.from({ length: firstAndNode(aig) }, (_, node) => translate(2 * node));
  const built = (literal: number): number => literals[literal >> 1] ^ (literal & 1);
  for (let node = literals.length; node < nodeCount(aig); node++)
    literals.push(builder.and(built(aig.fanins[2 * node]), built(aig.fanins[2 * node + 1])));
  const boundary = mapBoundary(aig, built);
  return builder.finish({
    ...boundary,
    inputs: kept,
    flipFlops: boundary.flipFlops.map((flipFlop) => ({ ...flipFlop, clock: undefined })),
  });
}

async function checkItc99(): Promise<boolean> {
  const print = startTable("ITC'99: ABC's dsec against the BLIF, with the EDIF's reset at 0", [
    'circuit',
    '.bench',
    'EDIF',
  ]);
  let unlike = 0;
  for (const edif of filesIn('itc99', /\.edf$/)) {
    const name = edif.replace('.edf', '');
    const blif = written(readItc99(`${name}.blif`));
    const alike = [readItc99(`${name}.bench`), withoutClockAndReset(readItc99(edif))].map((aig) =>
      abcFindsAlike(blif, written(aig), true),
    );
    print(name, ...alike.map((isAlike) => (isAlike ? 'alike' : 'NOT CONFIRMED')));
    unlike += alike.filter((isAlike) => !isAlike).length;
  }
  return atMost('readings not proved alike', unlike, 0);
}

async function checkVerilog(): Promise<boolean> {
  const print = startTable("Verilog, and what Yosys writes of it, by ABC against Yosys's own synthesis", [
    'circuit',
    'form',
    'verdict',
  ]);
  const forms = ['gates.json', 'gates.edf', 'gates.aig', 'gates.aag', 'luts.json', 'luts.blif'];
  const script = `hierarchy -auto-top; synth -flatten; setundef -zero -init; dffunmap; write_json gates.json; write_edif gates.edf; design -save gates
    aigmap; write_aiger -symbols gates.aig; write_aiger -ascii -symbols gates.aag; design -load gates; abc -lut 4; opt_clean; write_json luts.json; write_blif luts.blif`;
  let unlike = 0;
  for (const name of filesIn('iscas-verilog', /\.v$/)) {
    const bytes = readFileSync(sharedPath('benchmarks/iscas-verilog', name));
    const files = yosysWrites(String(bytes), script.replaceAll('\n', ';'), forms);
    const reference = join(scratchFolder(), 'yosys.blif');
    writeFileSync(reference, files['luts.blif']);
    for (const [form, content] of Object.entries({ [name]: bytes, ...files })) {
      const { aig } = await loadDesign({ name: form, bytes: content });
      const isAlike = abcFindsAlike(reference, written(aig), aig.flipFlops.length > 0);
      print(name, form, isAlike ? 'alike' : 'NOT CONFIRMED');
      if (!isAlike) unlike++;
    }
  }
  return atMost('readings not proved alike', unlike, 0);
}

async function checkChains(formats: readonly string[], verilogGates: number): Promise<boolean> {
  const print = startTable('CPU seconds to read a chain of gates', [
    'format',
    'gates',
    'a quarter',
    'whole',
    'ratio',
    'function',
  ]);
  let [worstRatio, wrong] = [0, 0];
  for (const format of formats) {
    const gates = VERILOG_FORMATS.includes(format) ? verilogGates : CHAIN_GATES;
    const time = async (count: number) => {
      const file = { name: `chain.${format}`, bytes: Buffer.from(CHAINS[format](count)) };
      const before = process.cpuUsage();
      const { aig } = await loadDesign(file);
      const { user, system } = process.cpuUsage(before);
      return { seconds: (user + system) / 1e6, isRight: aigColumns(aig)[0] === chainColumn(count) };
    };
    await time(100);
    const [quarter, whole] = [await time(gates / 4), await time(gates)];
    const ratio = whole.seconds / quarter.seconds;
    print(
      format,
      gates,
      quarter.seconds.toFixed(2),
      whole.seconds.toFixed(2),
      ratio.toFixed(1),
      whole.isRight ? 'right' : 'WRONG',
    );
    worstRatio = Math.max(worstRatio, ratio);
    if (!whole.isRight) wrong++;
  }
  return [
    atMost('chains misread', wrong, 0),
    atMost('time for four times the gates (quadratic would be 16)', worstRatio, 8, '×'),
  ].every(Boolean);
}

async function checkDamaged(): Promise<boolean> {
  const print = startTable('Damaged files', ['file', 'read', 'refused', 'other']);
  let failed = 0;
  const plan = FUZZ_TARGETS.map((target) => [target, target.isSlow ? 1500 : 8000] as const);
  for (const [target, runs] of [
    ...plan,
    [{ name: 'through-yosys.v', seed: VERILOG_SEED, read: readSoundCircuit }, 100] as const,
  ]) {
    const { accepted, refused, failures } = await fuzz(target, runs, 2);
    print(target.name, accepted, refused, failures.length);
    for (const failure of failures.slice(0, 2)) console.log(failure);
    failed += failures.length;
  }
  return atMost('outcomes that are neither a sound result nor our own error', failed, 0);
}
