import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { FieldValues } from '../../../../src/core/device/bit-layout.ts';
import { networkToAig } from '../../../../src/core/logic/network-to-aig.ts';
import { FramewiseError } from '../../../../src/core/support/errors.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { checkConfiguration } from '../../../../src/devices/fabric/bits/check.ts';
import { decodeFields, encodeFields } from '../../../../src/devices/fabric/bits/configuration.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { Fabric, fabricOf } from '../../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { compare } from '../../../../src/flow/compare.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../../src/flow/options.ts';
import { chainTables } from '../../../../src/labs/lehmer/engine/chain.ts';
import {
  markConfiguration,
  markOf,
  packConfiguration,
  unpackConfiguration,
} from '../../../../src/labs/lehmer/engine/lehmer.ts';
import { writePacked } from '../../../../src/labs/lehmer/engine/lehmer-text.ts';
import { anyArchitecture, blifFile, compiled, textFile } from '../../../support/flows.ts';
import { aigColumns, networkColumns } from '../../../support/netlist-text.ts';
import { randomNetwork } from '../../../support/random-circuits.ts';

const NO_LABELS = { design: '', inputs: [], outputs: [], flipFlops: [], implicitClock: undefined };

/** Packs the values as they are, with no design to prove, and gives what the text unpacks to. */
function roundTrip(fabric: Fabric, original: FieldValues) {
  const values = original.slice();
  const whole = chainTables(fabric, values);
  const text = writePacked(
    { fabric: fabric.description, labels: NO_LABELS, bits: encodeFields(fabric, values) },
    whole,
  );
  const { report, configuration } = unpackConfiguration(textFile('t.lehmer', text));
  return { report, text, values: decodeFields(fabric, configuration.bits) };
}

/** A 4-LUT's output while the sources with these selects have the bits of `inputs`, and all others have `noise`. */
function outputOf(
  { fields }: Fabric,
  values: FieldValues,
  site: number,
  selects: number[],
  inputs: number,
  noise: number,
) {
  let address = 0;
  for (let pin = 0; pin < 4; pin++) {
    const select = values[fields.crossbar(site, pin)];
    const input = selects.indexOf(select);
    if (select !== 0) address |= ((input < 0 ? noise >> pin : inputs >> input) & 1) << pin;
  }
  return (values[fields.table(site, 0)] >> address) & 1;
}

test('every 4-input function survives a round trip in 12 bits', () => {
  const architecture = { ...PRESETS.k4n10, clusterSize: 32, clusterInputs: 8 };
  const fabric = fabricOf({ architecture, grid: 46, channelWidth: 2 });
  const random = new Random(1);
  const tables = random.shuffle(Array.from({ length: 1 << 16 }, (_, table) => table));
  const original = new Int32Array(fabric.fields.count);
  const selectsOf = tables.map((table, site) => {
    const selects = random.shuffle([1, 2, 3, 4, 5, 6, 7, 8]).slice(0, 4);
    original[fabric.fields.table(site, 0)] = table;
    for (const [pin, select] of selects.entries()) original[fabric.fields.crossbar(site, pin)] = select;
    return selects;
  });
  const { report, text, values } = roundTrip(fabric, original);
  const changed = tables.filter((table, site) => {
    let found = 0;
    for (let inputs = 0; inputs < 16; inputs++)
      found |= outputOf(fabric, values, site, selectsOf[site], inputs, 0) << inputs;
    return found !== table;
  });
  expect(changed).toEqual([]);
  expect(report.lutBitsAfter).toBe(12 * 46 * 46 * 32);
  expect(4 * (text.match(/(?<=^tables ).*/gm) ?? []).join('').length).toBe(report.lutBitsAfter);
});

test('a LUT with pins that are off or repeated keeps its function, whatever its new pins carry', () => {
  const fabric = new Fabric({ architecture: PRESETS.classic, grid: 1, channelWidth: 2 });
  const fourSelects = fc.array(fc.nat(4), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fourSelects, fc.nat(0xffff), fc.nat(15), (selects, table, noise) => {
      const original = new Int32Array(fabric.fields.count);
      original[fabric.fields.table(0, 0)] = table;
      for (const [pin, select] of selects.entries()) original[fabric.fields.crossbar(0, pin)] = select;
      const { values } = roundTrip(fabric, original);
      for (let inputs = 0; inputs < 16; inputs++)
        expect(outputOf(fabric, values, 0, selects, inputs, noise)).toBe(
          outputOf(fabric, original, 0, selects, inputs, 0),
        );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a LUT that feeds all its possible sources gets no new pins, and the one before it stays whole', () => {
  const fabric = new Fabric({ architecture: PRESETS.classic, grid: 2, channelWidth: 4 });
  const { graph, fields } = fabric;
  const original = new Int32Array(fields.count);
  const reached = new Set([graph.nodes.ofElement(1)]);
  for (const driver of reached) {
    for (let node = graph.nodes.firstWire; node < graph.nodes.count; node++) {
      if (reached.has(node) || graph.selectOf(node, driver) === 0) continue;
      original[fields.select(node)] = graph.selectOf(node, driver);
      reached.add(node);
    }
  }
  original[fields.table(0, 0)] = 0xffff;
  const { report, values } = roundTrip(fabric, original);
  expect(report).toMatchObject({ wholeLuts: 1, lutBitsAfter: 16 + 3 * 12 });
  expect(values[fields.table(0, 0)]).toBe(0xffff);
  expect(checkConfiguration(fabric, values, NO_LABELS)).toEqual([]);
});

test('random designs on random fabrics unpack to their sources', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, async (seed, architecture) => {
      const { configuration, source } = await compiled(blifFile(randomNetwork(seed)), { architecture });
      const { text, report } = await packConfiguration({ fileName: 't.config', configuration });
      const unpacked = unpackConfiguration(textFile('t.lehmer', text)).configuration;
      expect(networkColumns(readBack(unpacked))).toEqual(aigColumns(source.aig));
      expect(report.wholeLuts).toBeLessThanOrEqual(1);
    }),
    { seed: 1, numRuns: 15, endOnFailure: true },
  );
});

const LARGER = { inputs: 8, luts: 120, outputs: 20, flipFlops: 4 };
const design = compiled(blifFile(randomNetwork(5, LARGER)), { grid: 3 }).then(({ configuration }) => ({
  fileName: 't.config',
  configuration,
}));

test('optimized configurations, whose unused fields are not zero, pack too', async () => {
  const files = [5, 6].map((seed) => blifFile(randomNetwork(seed, LARGER)));
  const { optimized } = await compare(files, { ...DEFAULT_COMPARE_OPTIONS, effort: 'fast' });
  for (const configuration of optimized) {
    const packed = await packConfiguration({ fileName: 't.config', configuration });
    expect(networkColumns(readBack(packed.configuration))).toEqual(aigColumns(networkToAig(readBack(configuration))));
    expect(packed.report.lutBitsAfter / packed.report.lutBitsBefore).toBe(0.75);
  }
});

test('a damaged packed file gives our own error, or the same configuration', async () => {
  const { text, configuration } = await packConfiguration(await design);
  const damage = fc.tuple(
    fc.nat(text.length - 1),
    fc.nat(40),
    fc.constantFrom('', '7', 'g', '\n', '\nwhole 3\n', '\nwhole x\n'),
  );
  fc.assert(
    fc.property(damage, ([at, length, insert]) => {
      let bits: Uint8Array;
      try {
        ({ bits } = unpackConfiguration(
          textFile('t', text.slice(0, at) + insert + text.slice(at + length)),
        ).configuration);
      } catch (error) {
        return error instanceof FramewiseError;
      }
      return bits.every((byte, i) => byte === configuration.bits[i]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a watermark is read back, and the circuit stays the same', async () => {
  const source = await design;
  expect(markOf(source)).toBeUndefined();
  for (const text of ['', '© 名', 'x'.repeat(39)]) {
    const { configuration } = await markConfiguration(source, text);
    expect(markOf({ ...source, configuration })).toBe(text);
    expect(networkColumns(readBack(configuration))).toEqual(networkColumns(readBack(source.configuration)));
  }
});

test('90 4-LUTs hold a mark of 45 − 6 bytes, and no more', async () => {
  await expect(markConfiguration(await design, 'x'.repeat(40))).rejects.toThrow(
    "t.config: the mark has 40 bytes, and the fabric's LUTs hold 39",
  );
});

test('packing removes a watermark, since both need the order', async () => {
  const source = await design;
  const marked = { ...source, configuration: (await markConfiguration(source, 'ours')).configuration };
  expect(markOf({ ...source, configuration: (await packConfiguration(marked)).configuration })).toBeUndefined();
});
