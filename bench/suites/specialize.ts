/**
 * Tunable LUTs and connections beside the tables of Bruneel, Heirman and Stroobandt, "Dynamic Data Folding with
 * Parameterizable FPGA Configurations", 2011, and of Bruneel and Stroobandt, "TROUTE", 2010. Times are CPU seconds.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lutDepth } from '../../src/core/logic/network.ts';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { FramewiseError } from '../../src/core/support/errors.ts';
import { Random } from '../../src/core/support/random.ts';
import type { Configuration } from '../../src/devices/fabric/bits/configuration.ts';
import { readBack } from '../../src/devices/fabric/bits/read-back.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../src/flow/options.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import {
  compileTunable,
  mapAndPlaceTunable,
  routeTunable,
  type TunableOptions,
} from '../../src/labs/specialize/engine/compile-tunable.ts';
import {
  adaptiveFilter,
  multiplexer,
  multiplier,
  ternaryMemory,
} from '../../src/labs/specialize/engine/generators/circuits.ts';
import { closNetwork, closSettings } from '../../src/labs/specialize/engine/generators/clos.ts';
import { tableFunctions } from '../../src/labs/specialize/engine/generic-network.ts';
import { mapTunable } from '../../src/labs/specialize/engine/map-tunable.ts';
import { gateCount, Specializer } from '../../src/labs/specialize/engine/parameterized-configuration.ts';
import {
  parameterNames,
  randomValues,
  valuesOfPorts,
  writeValues,
} from '../../src/labs/specialize/engine/parameters.ts';
import { fixParameters } from '../../src/labs/specialize/engine/rebuild.ts';
import { specializeConfiguration, specializeMapping } from '../../src/labs/specialize/engine/specialize.ts';
import { sizeOfTunable } from '../../src/labs/specialize/engine/tunable-network.ts';
import { abcFindsEqual, scratchFolder } from '../../test/support/outside.ts';
import { benchWithValues, loadCircuit, permutationOf } from '../../test/support/parameterized.ts';
import { atLeast, atMost, growth, startTable, verdict } from '../report.ts';

const OPTIONS: TunableOptions = { ...DEFAULT_COMPILE_OPTIONS, tcons: false, gather: true };
const SPECIALIZATIONS = 200;
const PERMUTATIONS = 3;

const MAPPED = [
  { name: 'multiplexer, K=3', make: multiplexer, lutSize: 3, paper: [6, 2], depth: 2 },
  { name: 'multiplier 8', make: () => multiplier(8), paper: [170, 52], depth: 10, gates: 470 },
  { name: 'multiplier 16', make: () => multiplier(16), paper: [876, 271], depth: 23, gates: 1918 },
  { name: 'multiplier 32', make: () => multiplier(32), paper: [3650, 1104], depth: 50, gates: 8503 },
  { name: 'multiplier 64', make: () => multiplier(64), paper: [15142, 4614], depth: 105, gates: 33783, isTimed: true },
  { name: 'FIR 8 bits, 32 taps', make: () => adaptiveFilter(8, 32), paper: [2641, 1520], gates: 28672 },
  { name: 'FIR 8 bits, 128 taps', make: () => adaptiveFilter(8, 128), paper: [10611, 6128], gates: 114688 },
  { name: 'TCAM 16×128', make: () => ternaryMemory(16, 128), paper: [2516, 1095] },
  { name: 'TCAM 32×256', make: () => ternaryMemory(32, 256), paper: [10441, 3497] },
];

/** The paper's table 1. */
const NETWORKS = [
  {
    ports: 16,
    tcons: { luts: 16, wires: 232, leastWidth: 5, grid: 8, width: 6 },
    tluts: { wires: 526, grid: 10, width: 5 },
  },
  {
    ports: 64,
    tcons: { luts: 128, wires: 2987, leastWidth: 9, grid: 18, width: 11 },
    tluts: { wires: 3511, grid: 23, width: 10 },
  },
  {
    ports: 256,
    tcons: { luts: 768, wires: 17853, leastWidth: 14, grid: 39, width: 17 },
    tluts: { wires: 25353, grid: 53, width: 16 },
  },
];

/** Verdicts are printed after their table. */
type Verdicts = (() => boolean)[];

const PARTS: Record<string, () => Promise<Verdicts>> = { clos, mapping, speed, gathering };

/** Arguments, if any, name the parts to run. */
export async function run(args: readonly string[]): Promise<boolean> {
  const unknown = args.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined) throw new Error(`No part "${unknown}"; there are ${Object.keys(PARTS).join(', ')}.`);
  const met: boolean[] = [];
  for (const name of args.length > 0 ? args : Object.keys(PARTS)) {
    const verdicts = await PARTS[name]();
    console.log();
    met.push(...verdicts.map((judge) => judge()));
  }
  return met.every(Boolean);
}

async function measured<Result>(work: () => Result | Promise<Result>): Promise<[Result, seconds: number]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

function abcAgrees(bench: string, values: string, configuration: Configuration): boolean {
  const [source, back] = ['source.bench', 'back.blif'].map((name) => join(scratchFolder(), name));
  writeFileSync(source, benchWithValues(bench, values));
  writeFileSync(back, writeBlif(readBack(configuration)));
  return abcFindsEqual(source, back);
}

async function mapping(): Promise<Verdicts> {
  const columns = [
    'circuit',
    'conventional',
    'paper',
    'LUTs',
    'paper',
    'fewer',
    'paper',
    'tunable',
    'depth',
    'paper',
    'gates',
    'paper',
  ];
  const print = startTable('Tunable LUTs; each mapping is proved for random values', columns);
  const verdicts: Verdicts = [];
  for (const { name, make, lutSize = 4, paper, depth, gates, isTimed } of MAPPED) {
    const design = await loadCircuit(make());
    const [conventional, plainSeconds] = await measured(() => mapToLuts(design.aig, { lutSize }));
    const [mapped, seconds] = await measured(() => mapTunable(design.aig, design.parameters, { lutSize }));
    await specializeMapping(design, mapped, randomValues(design.parameters.length, new Random(1)));
    const size = sizeOfTunable(mapped);
    const ourGates = gateCount(tableFunctions(mapped));
    const fewer = (before: number, after: number): string => `${(-growth(before, after)).toFixed(0)}%`;
    const before = conventional.luts.length;
    print(
      name,
      before,
      paper[0],
      size.luts,
      paper[1],
      fewer(before, size.luts),
      fewer(paper[0], paper[1]),
      size.tunableLuts,
      size.depth,
      depth ?? '',
      ourGates,
      gates ?? '',
    );
    if (depth !== undefined)
      verdicts.push(
        () => atMost(`${name}: LUTs`, size.luts, paper[1]),
        () => atMost(`${name}: depth`, size.depth, depth),
      );
    if (!isTimed) continue;
    verdicts.push(
      () => atMost(`${name}: gates`, ourGates, gates),
      () =>
        atMost(
          `${name}: ${seconds.toFixed(2)} s to map, against our conventional mapping`,
          seconds / plainSeconds,
          3,
          '×',
        ),
    );
  }
  return verdicts;
}

/** As in the paper: a block for each port, its grids and widths, and a placer that looks at wiring alone. */
async function clos(): Promise<Verdicts> {
  const columns = ['network', 'LUTs', 'depth', 'width', 'wires', 'paper', 'routing s', 'at the paper’s least width'];
  const print = startTable('Clos networks on classic', columns);
  const verdicts: Verdicts = [];
  for (const { ports, tcons, tluts } of NETWORKS) {
    const circuit = closNetwork(ports, 'flip-flops');
    const design = await loadCircuit(circuit);
    const options = { ...OPTIONS, architecture: PRESETS.classic, gather: false, placer: { tradeOff: 0 } };
    const conventional = mapToLuts(design.aig, { lutSize: 4 });
    print(`${ports} conventional`, conventional.luts.length, lutDepth(conventional), '', '', '', '', '');
    const plain = mapAndPlaceTunable(design, { ...options, grid: tluts.grid });
    const [{ report: withTluts }, tlutSeconds] = await measured(() =>
      routeTunable(plain, { ...options, channelWidth: tluts.width }),
    );
    print(
      `${ports} TLUT`,
      withTluts.luts,
      withTluts.depth,
      tluts.width,
      withTluts.wirelength,
      tluts.wires,
      tlutSeconds.toFixed(2),
      '',
    );

    const placed = mapAndPlaceTunable(design, { ...options, tcons: true, grid: tcons.grid });
    const [{ report, parameterized }, seconds] = await measured(() =>
      routeTunable(placed, { ...options, channelWidth: tcons.width }),
    );
    const peakMiB = process.resourceUsage().maxRSS / 1024;
    const isNarrow = await routeTunable(placed, { ...options, channelWidth: tcons.leastWidth }).then(
      () => true,
      (error) =>
        error instanceof FramewiseError && error.message.includes('does not route') ? false : Promise.reject(error),
    );
    print(
      `${ports} TCON`,
      report.luts,
      report.depth,
      tcons.width,
      report.wirelength,
      tcons.wires,
      seconds.toFixed(2),
      isNarrow ? 'routes' : 'fails',
    );

    const random = new Random(ports);
    let through = 0;
    for (let trial = 0; trial < PERMUTATIONS; trial++) {
      const permutation = random.shuffle(Array.from({ length: ports }, (_, port) => port));
      const settings = Object.fromEntries(Array.from(closSettings(permutation), ([name, value]) => [name, `${value}`]));
      const values = valuesOfPorts(parameterNames(design), settings);
      const configuration = await specializeConfiguration(design, parameterized, values);
      const isRight = `${permutationOf(readBack(configuration))}` === `${permutation}`;
      if (isRight && abcAgrees(circuit.text, writeValues(parameterNames(design), values), configuration)) through++;
    }
    verdicts.push(
      () => atMost(`Clos ${ports}: LUTs`, report.luts, tcons.luts),
      () => atMost(`Clos ${ports}: wires`, report.wirelength, Math.floor(1.05 * tcons.wires)),
      () => verdict(`Clos ${ports}: at width ${tcons.leastWidth}`, isNarrow ? 'routes' : 'fails', 'routes', isNarrow),
      () =>
        atLeast(`Clos ${ports}: random permutations that come through, and that ABC confirms`, through, PERMUTATIONS),
    );
    if (ports < 256) continue;
    verdicts.push(
      () => atMost('Clos 256: routing time against the TLUT form’s', seconds / tlutSeconds, 1, '×'),
      () => atMost('Clos 256: peak memory of the whole process', peakMiB, 1024, ' MiB'),
    );
  }
  return verdicts;
}

/** Compiling again is mapping, placing and routing the source with the values fixed. Neither side includes the proof. */
async function speed(): Promise<Verdicts> {
  const circuit = multiplier(64);
  const design = await loadCircuit(circuit);
  const { parameterized, report } = await compileTunable(design, OPTIONS);
  const random = new Random(1);
  const values = Array.from({ length: SPECIALIZATIONS }, () => randomValues(design.parameters.length, random));
  const fixed = { ...design, aig: fixParameters(design.aig, design.parameters, values[0]), parameters: [] };
  const [, compileSeconds] = await measured(() => compileTunable(fixed, OPTIONS));
  const [, allSeconds] = await measured(() => {
    const specializer = new Specializer(parameterized);
    for (const each of values) specializer.specialize(each);
  });
  const seconds = allSeconds / SPECIALIZATIONS;
  const configuration = await specializeConfiguration(design, parameterized, values[0]);
  const agrees = abcAgrees(circuit.text, writeValues(parameterNames(design), values[0]), configuration);
  const print = startTable('New values for the 64-bit multiplier', [
    'circuit',
    'gates',
    'tuned bits',
    'compiling s',
    'specializing µs',
  ]);
  print('multiplier 64', report.tuningGates, report.tunedBits, compileSeconds.toFixed(2), (seconds * 1e6).toFixed(0));
  return [
    () => atLeast('specializing against compiling again', Math.round(compileSeconds / seconds), 1000, '×'),
    () => verdict('ABC on its read-back', agrees ? 'equal' : 'not confirmed', 'equal', agrees),
  ];
}

async function gathering(): Promise<Verdicts> {
  const columns = ['circuit', 'tuned frames', 'gathered', 'wirelength', 'gathered', 'critical path ns', 'gathered'];
  const print = startTable('Gathering tunable LUTs into few columns, on k4n10', columns);
  const circuits = {
    'multiplier 16': multiplier(16),
    'multiplier 32': multiplier(32),
    'FIR 8 bits, 8 taps': adaptiveFilter(8, 8),
    'TCAM 16×32': ternaryMemory(16, 32),
  };
  for (const [name, circuit] of Object.entries(circuits)) {
    const design = await loadCircuit(circuit);
    const { report: spread } = await compileTunable(design, { ...OPTIONS, gather: false });
    const { report: gathered } = await compileTunable(design, OPTIONS);
    const both = [spread, gathered];
    print(
      name,
      ...both.map((each) => each.tunedFrames),
      ...both.map((each) => each.wirelength),
      ...both.map((each) => each.criticalPathNs.toFixed(2)),
    );
  }
  return [];
}
