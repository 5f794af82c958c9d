import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../../src/core/support/errors.ts';
import { parseArchitecture, writeArchitecture } from '../../../../src/devices/fabric/formats/architecture-json.ts';
import { readArchitecture } from '../../../../src/devices/fabric/formats/read-architecture.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { testNeeding } from '../../../support/needs.ts';
import { sharedPath } from '../../../support/outside.ts';

const read = (text: string, name = 'f.xml') => readArchitecture(name, new TextEncoder().encode(text));
const readShared = (name: string) => readArchitecture(name, readFileSync(sharedPath('fabrics', name)));

/** In the form that VPR used before it had <tiles>. */
const SMALL = readFileSync(new URL('../../../fixtures/small-architecture.xml', import.meta.url), 'utf8');

test('every preset survives being written and read', () => {
  for (const architecture of Object.values(PRESETS)) {
    expect(read(writeArchitecture(architecture))).toEqual({ architecture, notes: [] });
  }
});

test('a fabric file of version 1 loads', () => {
  const { architecture } = read(readFileSync(new URL('../../../fixtures/fabric-v1.json', import.meta.url), 'utf8'));
  expect(architecture).toMatchObject({ name: 'k3n2', lutSize: 3, frameRows: 4, fc: { clusterOutput: 0.25 } });
});

test.each([
  [{ lutSize: 9 }, 'lutSize must be a whole number from 2 to 8'],
  [{ clusterSize: 2.5 }, 'clusterSize must be a whole number from 1 to 32'],
  [{ clusterInputs: 3 }, 'clusterInputs must be at least its lutSize, 4'],
  [{ lutSize: 5 }, "delaysNs.lutPins must have one delay for each of the LUT's 5 pins"],
  [{ fc: { ...PRESETS.k4n10.fc, toPad: 0 } }, 'fc.toPad must be a share'],
  [{ wireLength: undefined }, 'wireLength is missing'],
  [{ wireLength: undefined, wirelength: 4 }, 'has no field "wirelength"'],
  [{ name: 'two\nlines' }, 'name must be one line'],
])('the field at fault is named: %j', (change, message) => {
  const parse = () => parseArchitecture('a.config', 2, { ...PRESETS.k4n10, ...change });
  expect(parse).toThrow(/^a\.config:2: the fabric/);
  expect(parse).toThrow(message);
});

test.each([
  ['', 'the file is empty'],
  ['.model x', 'not a fabric'],
  ['{', 'not valid JSON'],
  ['{}', '"format" must be'],
  ['{"format": "framewise-fabric", "version": 2}', 'is of version 2'],
  ['<html/>', 'not a VPR architecture'],
  ['<architecture>\n<a></b>', /^f\.xml:2: not valid XML/],
])('a file that is no fabric is refused: %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("delays are summed along a block's interconnect, and a wire has its Elmore delay", () => {
  const { architecture, notes } = read(SMALL);
  expect(architecture).toMatchObject({ name: 'f', lutSize: 3, clusterSize: 2, clusterInputs: 4, padsPerTile: 2 });
  // 20 fF of metal, 2 pins of 4 fF, 2 switch boxes of 1 fF and a driver of 2 fF, behind 1000 + 200 / 2 ohms.
  expect(architecture.delaysNs).toMatchObject({
    wire: 0.0852,
    inputPin: 0.07,
    crossbarFromInput: 0.095,
    crossbarFromElement: 0.045,
    lutPins: [0.2, 0.2, 0.2],
    lutToOutput: 0.02,
    clockToOutput: 0.12,
    setup: 0.06,
  });
  expect(notes).toContain('<directlist> is ignored.');
});

test.each([
  ['input="c.I" output', 'input="c.I[1:0]" output', 'line 14: <pb_type name="c"> has no full crossbar'],
  ['</segmentlist>', '<segment name="long"/></segmentlist>', 'line 7: <segment name="long"> is another kind of wire'],
  ['"subset"', '"custom"', 'line 2: <switch_block> has a pattern other than'],
  ['".latch"', '".subckt adder"', '<pb_type name="f"> is neither a LUT nor a flip-flop'],
  ['R="1000"', 'R="much"', 'f.xml:4: <switch name="wire"> has R "much"'],
  ['<mux name="wire"/>', '<mux name="x"/>', 'f.xml:7: <mux name="x"> names a switch that is not in'],
])('a refusal gives the element and its line: %s as %s', (from, to, message) => {
  expect(() => read(SMALL.replace(from, to))).toThrow(message);
});

test('a damaged XML file either loads or gets a message', () => {
  const spans = [...SMALL.matchAll(/ \w+="[^"]*"|<\w+ [^>]*\/>|(?<==")[^"]*/g), ...SMALL.matchAll(/(?<==")[^"]*/g)];
  const damage = fc.tuple(fc.constantFrom(...spans), fc.constantFrom('', '0', '-1', '1e12', '2.5', 'x'));
  const check = fc.property(damage, ([span, text]) => {
    try {
      read(SMALL.slice(0, span.index) + text + SMALL.slice(span.index + span[0].length));
    } catch (error) {
      expect(error).toBeInstanceOf(FramewiseError);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});

testNeeding('shared')('the presets are what their XML files give', () => {
  const files = { k4n10: 'k4_n10.xml', k4n4: 'k4_N4_90nm.xml', k6n10: 'k6_N10_40nm.xml' } as const;
  for (const name of ['k4n10', 'k4n4', 'k6n10'] as const) {
    expect({ ...readShared(files[name]).architecture, name }).toEqual(PRESETS[name]);
  }
});

testNeeding('shared')('a bidirectional architecture loads, and what is ignored is listed', () => {
  expect(readShared('k4_n4_v7_l1_bidir.xml').architecture).toMatchObject({
    wireDirection: 'bidirectional',
    wireLength: 1,
    clusterSize: 4,
    padsPerTile: 4,
  });
  expect(readShared('k6_N10_40nm.xml').notes).toContain('<power> is ignored.');
});

testNeeding('shared')('a fracturable architecture is refused with its causes', () => {
  expect(() => readShared('k6_frac_N10_mem32K_40nm.xml')).toThrow(/"fle"> is fracturable.*"mult_36".*"memory"/s);
});
