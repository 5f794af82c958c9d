/** Small designs at each stage of the flow, and random fabrics to put them on. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { LutNetwork } from '../../src/core/logic/network.ts';
import { formElements } from '../../src/core/netlist/elements.ts';
import { buildNetlist } from '../../src/core/netlist/netlist.ts';
import type { Architecture } from '../../src/devices/fabric/architecture.ts';
import { Fabric } from '../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { compileEach } from '../../src/flow/compile.ts';
import { type CompileOptions, DEFAULT_COMPILE_OPTIONS } from '../../src/flow/options.ts';
import type { DesignFile } from '../../src/flow/reports.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { sharedPath } from './outside.ts';
import { type CircuitLimits, randomNetwork } from './random-circuits.ts';

export const FAST: CompileOptions = { ...DEFAULT_COMPILE_OPTIONS, effort: 'fast' };

export function textFile(name: string, text: string): DesignFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

export function blifFile(network: LutNetwork, name = 'design.blif'): DesignFile {
  return textFile(name, writeBlif(network));
}

export function benchmarkFile(name: string): DesignFile {
  return { name, bytes: readFileSync(sharedPath('benchmarks', name)) };
}

export function randomNetlist(seed: number, limits: CircuitLimits = { luts: 150, outputs: 20, flipFlops: 20 }) {
  return buildNetlist(formElements(randomNetwork(seed, limits)));
}

/** A design through the whole conventional flow, with its fabric. */
export async function compiled(file: DesignFile, options: Partial<CompileOptions> = {}) {
  const [design] = await compileEach([file], { ...FAST, ...options }, {});
  return { ...design, fabric: new Fabric(design.configuration.fabric) };
}

/** The presets, and fabrics with every parameter drawn at random. */
export const anyArchitecture: fc.Arbitrary<Architecture> = fc.oneof(
  fc.constantFrom<Architecture>(...Object.values(PRESETS)),
  fc
    .record({
      lutSize: fc.integer({ min: 2, max: 8 }),
      clusterSize: fc.integer({ min: 1, max: 12 }),
      spareInputs: fc.integer({ min: 0, max: 14 }),
      padsPerTile: fc.integer({ min: 1, max: 6 }),
      wireLength: fc.integer({ min: 1, max: 5 }),
      wireDirection: fc.constantFrom('single-driver', 'bidirectional'),
      switchPattern: fc.constantFrom('wilton', 'subset', 'universal'),
      share: fc.constantFrom(0.6, 1),
      frameLayout: fc.constantFrom('sliced', 'packed'),
      frameRows: fc.constantFrom(0, 0, 1, 3),
    })
    .map(({ spareInputs, share, ...rest }) => ({
      ...rest,
      name: 'random',
      clusterInputs: rest.lutSize + spareInputs,
      fc: { clusterInput: share, clusterOutput: share, toPad: share, fromPad: share },
      delaysNs: {
        ...PRESETS.k4n10.delaysNs,
        lutPins: Array.from({ length: rest.lutSize }, (_, pin) => 0.1 + 0.03 * pin),
      },
    })),
);
