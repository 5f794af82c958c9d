import fc from 'fast-check';
import { expect, test } from 'vitest';
import { siteOf } from '../../../../src/core/device/terminals.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { assemble } from '../../../../src/devices/fabric/bits/assemble.ts';
import { checkConfiguration } from '../../../../src/devices/fabric/bits/check.ts';
import { decodeFields, encodeFields } from '../../../../src/devices/fabric/bits/configuration.ts';
import { leftoverWirelength } from '../../../../src/devices/fabric/bits/leftovers.ts';
import { lift } from '../../../../src/devices/fabric/bits/lift.ts';
import { countWear } from '../../../../src/devices/fabric/bits/wear.ts';
import { Fabric } from '../../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { verify } from '../../../../src/flow/verify.ts';
import { anyArchitecture, compiled, textFile } from '../../../support/flows.ts';

/** Parity has no don't-cares: every bit that it uses matters. */
const PARITY = [
  'OUTPUT(q)',
  'q = DFF(c9)',
  'c0 = NOT(q)',
  ...[...Array(9).keys()].flatMap((i) => [`INPUT(a${i})`, `c${i + 1} = XOR(c${i}, a${i})`]),
];
const design = await compiled(textFile('parity.bench', PARITY.join('\n')), {
  architecture: PRESETS.k4n4,
  grid: 3,
  channelWidth: 24,
});
const { fabric, configuration, implementation } = design;
const { fields, graph } = fabric;

const verifyBits = (bits) =>
  verify({ ...design, configuration: { ...configuration, bits }, seconds: design.report.seconds, pathCount: 0 });
const valuesWith = (changes) => Object.assign(decodeFields(fabric, configuration.bits), changes);
const faultsWith = (changes) => checkConfiguration(fabric, valuesWith(changes), configuration.labels).join('\n');
const emptySite = [...Array(fabric.floorplan.siteCount).keys()].find((site) =>
  implementation.netlist.network.luts.every(
    (_, element) => siteOf(fabric.floorplan, implementation.placement, element) !== site,
  ),
);

test('fields survive encoding and decoding on any fabric', () => {
  fc.assert(
    fc.property(anyArchitecture, fc.nat(), (architecture, seed) => {
      const any = new Fabric({ architecture, grid: 2, channelWidth: 12 });
      const random = new Random(seed);
      const values = Int32Array.from(any.fields.width, (width, field) =>
        random.below(any.fields.isOneHot(field) ? width + 1 : 2 ** width),
      );
      expect(decodeFields(any, encodeFields(any, values))).toEqual(values);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('clearing any one bit that a design sets makes its proof or its check fail', async () => {
  await expect(verifyBits(configuration.bits)).resolves.toMatchObject({ proved: true });
  const setBits = [...Array(8 * configuration.bits.length).keys()].filter(
    (bit) => (configuration.bits[bit >> 3] >> (bit & 7)) & 1,
  );
  expect(setBits.length).toBeGreaterThan(50);
  for (const bit of setBits) {
    const flipped = configuration.bits.with(bit >> 3, configuration.bits[bit >> 3] ^ (1 << (bit & 7)));
    await expect(verifyBits(flipped)).rejects.toMatchObject({ name: 'FramewiseError' });
  }
});

test('a flipped table bit is reported as a difference from the source', async () => {
  const field = fields.table(siteOf(fabric.floorplan, implementation.placement, 0), 0);
  const values = valuesWith({});
  values[field] ^= 1;
  await expect(verifyBits(encodeFields(fabric, values))).rejects.toThrow(
    /parity.bench: the configuration differs from its source/,
  );
});

test('the checker finds a loop in logic that nothing reads, unless a flip-flop cuts it', () => {
  const readsItself = { [fields.crossbar(emptySite, 0)]: fields.feedbackCode(emptySite % 4) };
  expect(faultsWith({})).toBe('');
  expect(faultsWith(readsItself)).toMatch(/combinational loop/);
  expect(faultsWith({ ...readsItself, [fields.registered(emptySite)]: 1 })).toBe('');
});

test('the checker finds a stray pad, a silent output and a select past the last input', () => {
  const { inputs, outputs } = configuration.labels;
  expect(faultsWith({ [fields.padDrive(inputs[0].pad)]: 1 })).toMatch(/drives although it is no output/);
  expect(faultsWith({ [fields.padDrive(outputs[0].pad)]: 0 })).toMatch(/output pad does not drive/);
  expect(faultsWith({ [fields.crossbar(emptySite, 0)]: 15 })).toMatch(/selects no input/);
});

test('a wire that hangs on a live net counts as leftover, and one on a dead site does not', () => {
  const { routing } = implementation;
  const hang = (driver) => {
    const wire = [...Array(graph.nodes.count).keys()].find(
      (node) => graph.nodes.isWire(node) && !routing.node.includes(node) && graph.selectOf(node, driver) > 0,
    );
    return leftoverWirelength(
      fabric,
      valuesWith({ [wire]: graph.selectOf(wire, driver) }),
      configuration.labels,
      routing,
    );
  };
  expect([hang(routing.node[0]), hang(emptySite)]).toEqual([1, 0]);
});

test('the implementation lifted from a configuration assembles to the same bits', () => {
  const lifted = lift(fabric, decodeFields(fabric, configuration.bits), configuration.labels);
  expect(assemble(fabric, lifted)).toEqual(configuration);
});

test('wear counts each cell as often as it changes', () => {
  const table = fields.table(emptySite, 0);
  const configurations = [0b00, 0b01, 0b11].map((value) => ({
    ...configuration,
    bits: encodeFields(fabric, valuesWith({ [table]: value })),
  }));
  const wear = countWear(configurations, [0, 1, 2, 0, 1, 0]);
  expect(wear).toMatchObject({
    reconfigurations: 5,
    totalWrites: 6,
    cellsWritten: 2,
    worst: { writes: 4, kind: 'lut' },
  });
  expect(wear.writesPerTile[fields.tile[table]]).toBe(6);
});
