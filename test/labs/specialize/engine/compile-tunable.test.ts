import { expect, test } from 'vitest';
import { countDifference } from '../../../../src/core/bits/difference.ts';
import { AigBuilder } from '../../../../src/core/logic/aig-builder.ts';
import { Router } from '../../../../src/core/route/router.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { fabricOf } from '../../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { routeOptionsFor } from '../../../../src/flow/efforts.ts';
import { checkTconRouting } from '../../../../src/labs/specialize/engine/check.ts';
import {
  compileConventional,
  compileTunable,
  mapAndPlaceTunable,
  routeTunable,
  type TunableOptions,
} from '../../../../src/labs/specialize/engine/compile-tunable.ts';
import { multiplier } from '../../../../src/labs/specialize/engine/generators/circuits.ts';
import { closNetwork, closSettings } from '../../../../src/labs/specialize/engine/generators/clos.ts';
import {
  type ParameterizedDesign,
  parameterNames,
  randomValues,
  valuesOfPorts,
} from '../../../../src/labs/specialize/engine/parameters.ts';
import { TconRouter } from '../../../../src/labs/specialize/engine/route/tcon-router.ts';
import { specializeConfiguration } from '../../../../src/labs/specialize/engine/specialize.ts';
import { FAST } from '../../../support/flows.ts';
import { loadCircuit, permutationOf } from '../../../support/parameterized.ts';
import { randomDesign } from '../../../support/random-circuits.ts';

const PLAIN: TunableOptions = { ...FAST, tcons: false, gather: true };
const CLASSIC: TunableOptions = { ...PLAIN, architecture: PRESETS.classic, tcons: true };
const ARCHITECTURES = Object.values(PRESETS);

/** Gates, multiplexers and four-way switches, some with constant inputs, that read each other and feed flip-flops. */
function steeredDesign(seed: number): ParameterizedDesign {
  const random = new Random(seed);
  const [parameterCount, inputCount, flipFlopCount] = [3, 5, 3];
  const builder = new AigBuilder(parameterCount + inputCount + flipFlopCount);
  const signals = Array.from({ length: inputCount + flipFlopCount }, (_, i) => builder.variable(parameterCount + i));
  const signal = () => (random.below(12) === 0 ? 0 : signals[random.below(signals.length)]);
  const parameter = () => builder.variable(random.below(parameterCount));
  for (let gate = 0; gate < 14; gate++) {
    const [p, a, b] = [parameter(), signal(), signal()];
    const kinds = [
      () => [builder.xor(a, b)],
      () => [builder.mux(p, a, b), builder.mux(p, b, a)],
      () => [builder.mux(builder.xor(p, parameter()), builder.mux(parameter(), a, b), signal())],
    ];
    signals.push(...kinds[random.below(kinds.length)]());
  }
  const aig = builder.finish({
    name: 'steered',
    inputs: Array.from({ length: parameterCount + inputCount }, (_, i) => `i${i}`),
    flipFlops: Array.from({ length: flipFlopCount }, (_, i) => ({
      name: `q${i}`,
      data: signal(),
      clock: undefined,
      edge: 'rising',
      start: 0,
    })),
    outputs: Array.from({ length: 8 }, (_, i) => ({ name: `o${i}`, driver: signal() })),
  });
  return { fileName: 'steered', aig, parameters: [0, 1, 2] };
}

test('random designs with random parameters specialize to proved configurations on every preset', async () => {
  for (let seed = 0; seed < 16; seed++) {
    const { aig, fileName } = randomDesign(seed, { inputs: 8, luts: 40 });
    const random = new Random(seed);
    const design = { fileName, aig, parameters: [...aig.inputs.keys()].filter(() => random.below(2) === 0) };
    const options = { ...PLAIN, architecture: ARCHITECTURES[seed % ARCHITECTURES.length] };
    const { parameterized } = await compileTunable(design, options);
    const { labels } = await specializeConfiguration(
      design,
      parameterized,
      randomValues(design.parameters.length, random),
    );
    expect(labels.inputs).toHaveLength(aig.inputs.length - design.parameters.length);
    expect((await compileConventional(design, options)).report.flipFlops).toBe(
      aig.flipFlops.length + design.parameters.length,
    );
  }
});

test('designs full of steered multiplexers are proved for every value, on every preset', async () => {
  let connections = 0;
  for (let seed = 0; seed < 24; seed++) {
    const design = steeredDesign(seed);
    const options = { ...CLASSIC, architecture: ARCHITECTURES[seed % ARCHITECTURES.length] };
    const { parameterized, report } = await compileTunable(design, options);
    connections += report.tunableConnections;
    for (let number = 0; number < 8; number++) {
      await specializeConfiguration(design, parameterized, Uint8Array.of(number & 1, (number >> 1) & 1, number >> 2));
    }
  }
  expect(connections).toBeGreaterThan(24);
});

test('the paper’s four-way switch is one TCON with two patterns of two nets, which share wires', async () => {
  const text = 'INPUT(p)\nINPUT(i0)\nINPUT(i1)\nOUTPUT(o0)\nOUTPUT(o1)\no0 = MUX(p, i0, i1)\no1 = MUX(p, i1, i0)\n';
  const placed = mapAndPlaceTunable(await loadCircuit({ text, parameters: ['p'] }), CLASSIC);
  const { netlist, tcons, grid, placement } = placed;
  if (tcons === undefined) throw new Error('No TCON was found.');
  expect([...tcons.patternStart]).toEqual([0, 2]);
  expect([...tcons.netStart]).toEqual([2, 4, 6]);
  const fabric = fabricOf({ architecture: PRESETS.classic, grid, channelWidth: 2 });
  const { graph } = fabric;
  const options = routeOptionsFor(FAST);
  const router = new Router(netlist, fabric, placement, {
    ...options,
    nets: new TconRouter(tcons, fabric, placement, options.astarFactor),
  });
  expect(router.run()).toBe(true);
  const implementation = router.result();
  const wires = implementation.routing.node.filter((node) => graph.nodes.isWire(node));
  expect(new Set(wires).size).toBeLessThan(wires.length);
  expect(checkTconRouting(graph, implementation, tcons)).toEqual([]);
  const allAtOnce = { ...tcons, patternStart: Int32Array.of(0, 1), netStart: Int32Array.of(2, 6) };
  expect(checkTconRouting(graph, implementation, allAtOnce)[0]).toContain('two signals can meet');
});

test('random permutations come through the read-back of a Clos network with TCONs', async () => {
  const design = await loadCircuit(closNetwork(16, 'flip-flops'));
  const placed = mapAndPlaceTunable(design, { ...CLASSIC, grid: 8 });
  const { parameterized, report } = await routeTunable(placed, CLASSIC);
  expect(report).toMatchObject({ luts: 16, depth: 1, tunableConnections: 32 });
  // The paper's network of TLUTs alone takes 526 wires.
  expect(report.wirelength).toBeLessThan(526);
  const random = new Random(1);
  for (let trial = 0; trial < 5; trial++) {
    const permutation = random.shuffle(Array.from({ length: 16 }, (_, port) => port));
    const settings = Object.fromEntries(Array.from(closSettings(permutation), ([name, value]) => [name, `${value}`]));
    const configuration = await specializeConfiguration(
      design,
      parameterized,
      valuesOfPorts(parameterNames(design), settings),
    );
    expect(permutationOf(readBack(configuration))).toEqual(permutation);
  }
});

test('gathering makes the tuned frames fewer, and a change writes no others', async () => {
  const design = await loadCircuit(multiplier(12));
  const spread = await compileTunable(design, { ...PLAIN, gather: false });
  const { parameterized, report } = await compileTunable(design, PLAIN);
  expect(report.tunedFrames).toBeLessThan(spread.report.tunedFrames);
  const random = new Random(1);
  const specialize = () => specializeConfiguration(design, parameterized, randomValues(12, random));
  const [a, b] = [await specialize(), await specialize()];
  const { frames, framesByKind } = countDifference(fabricOf(a.fabric), a.bits, b.bits);
  expect(frames).toBeGreaterThan(0);
  expect(frames).toBeLessThanOrEqual(report.tunedFrames);
  expect(framesByKind.lut).toBe(frames);
});

test('a wrong tuning function is not proved', async () => {
  const design = await loadCircuit(multiplier(4));
  const { parameterized } = await compileTunable(design, PLAIN);
  const outputs = parameterized.functions.outputs.map((output, i) => ({
    ...output,
    driver: output.driver ^ Number(i === 0),
  }));
  const wrong = { ...parameterized, functions: { ...parameterized.functions, outputs } };
  await expect(specializeConfiguration(design, wrong, Uint8Array.of(1, 0, 1, 1))).rejects.toThrow(
    'differs from its source',
  );
});
