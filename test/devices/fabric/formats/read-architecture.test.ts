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

const JSON_TEXT = writeArchitecture(PRESETS.k4n10);
const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length;

test('a fabric is read as a person types it', () => {
  const typed = `// Ours.\n# Also ours.\n${JSON_TEXT}`
    .replace('"wilton",', '"Wilton", // or "subset"')
    .replace('"single-driver"', '/* one way */\u00a0"Single Driver"')
    .replaceAll('0.18', '"0.18"')
    .replace('"k4n10"', '"k4n10 // #1"')
    .replace(/([^\s,])(\s*[}\]])/g, '$1,$2');
  for (const ending of ['\n', '\r\n', '\r']) {
    const architecture = { ...PRESETS.k4n10, name: 'k4n10 // #1' };
    expect(read(typed.replaceAll('\n', ending))).toEqual({ architecture, notes: [] });
  }
});

test.each([
  ['"lutSize": 4,', '"lutSize": 4', 'a comma is missing'],
  ['"lutSize": 4,', '"lutSize": 4,,', 'is out of place'],
  ['"lutSize": 4', '"lutSize" 4', 'is out of place'],
  ['"wilton"', '"wilton', 'not closed on its line'],
  ['"wilton"', "'wilton'", 'is out of place'],
  ['"wilton"', '"wilson"', 'must be one of "wilton"'],
  ['"wireLength"', '"wirelength"', 'has no field "wirelength", and lacks "wireLength"'],
  ['"toPad": 0.2', '"toPad": 20', 'fc.toPad must be a share'],
  ['0.18,', '"slow",', 'lutPins.0 must be a delay'],
  ['"clusterInputs": 22', '"clusterInputs": 3', 'must be at least its lutSize'],
  ['"lutPins": [', '"lutPins": [1,', 'one delay for each'],
  ['"version": 1', '"version": 9', 'is of version 9'],
  ['"framewise-fabric"', '"other"', '"format" must be'],
])('%s as %s is refused on its line', (from, to, cause) => {
  const parse = () => read(JSON_TEXT.replace(from, to), 'f.json');
  expect(parse).toThrow(`f.json:${lineOf(JSON_TEXT, from)}: `);
  expect(parse).toThrow(cause);
});

test('a missing field is refused on the line of its object, and a repeated or stray one has a note', () => {
  expect(() => read(JSON_TEXT.replace('"toPad": 0.2,', ''))).toThrow(
    `:${lineOf(JSON_TEXT, '"fc"')}: the fabric's fc.toPad is missing`,
  );
  const { architecture, notes } = read(
    JSON_TEXT.replace('{', '{"grid": 3,').replace('"padsPerTile": 8', '$&, "padsPerTile": 2'),
  );
  expect(architecture.padsPerTile).toBe(2);
  expect(notes).toEqual(['Line 9 gives "padsPerTile" again; the last value is used.', '"grid" on line 1 is ignored.']);
});

test('a damaged JSON file either loads or is refused with a line', () => {
  const insert = fc.constantFrom('', ',', '"', '{', '}', ']', '/*', '//', '\\', '07', 'null');
  const check = fc.property(fc.nat(JSON_TEXT.length - 20), fc.nat(9), insert, (at, cut, text) => {
    try {
      read(JSON_TEXT.slice(0, at) + text + JSON_TEXT.slice(at + cut), 'f.json');
    } catch (error) {
      expect(error).toBeInstanceOf(FramewiseError);
      expect((error as Error).message).toMatch(/^f\.json:\d+: /);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});

test('wires with a switch for each direction have the mean of their delays', () => {
  const byDirection = (decreasing: string) =>
    read(
      SMALL.replace('<mux name="wire"/>', `<mux_inc name="wire"/><mux_dec name="${decreasing}"/>`).replace(
        '</switchlist>',
        '<switch name="slow" R="1000" Cin="1e-15" Cout="2e-15" Tdel="70e-12"/>$&',
      ),
    );
  expect(byDirection('wire')).toEqual(read(SMALL));
  expect(byDirection('slow').architecture.delaysNs.wire).toBe(0.0952);
  expect(byDirection('slow').notes.join()).toContain('<mux_inc> and <mux_dec> differ');
  expect(() => read(SMALL.replace('<mux name', '<mux_inc name'))).toThrow('f.xml:7: <segment> has no <mux_dec>');
});

test('Cinternal loads the wire before its switch', () => {
  const { architecture } = read(
    SMALL.replace('R="1000"', '$& Cinternal="2e-15"').replace('R="500"', '$& Cinternal="5e-15"'),
  );
  // Behind 1100 ohms: 2 fF on every wire, and on the last one 3 fF more.
  expect(architecture.delaysNs).toMatchObject({ wire: 0.0874, inputPin: 0.0733 });
});

test.each([
  ['equivalent="instance"', 'equivalent="none"', 'outputs have equivalent="none"'],
  ['equivalent="instance"', '', 'outputs have equivalent="none"'],
  ['equivalent="instance"', 'equivalent="full"', 'outputs have equivalent="full"'],
  ['Rmetal=', 'rmetal=', 'The attribute rmetal of <segment> is ignored (first on line 7).'],
  ['<T_setup', '<T_hold value="1e-12"/>$&', '<T_hold> in <pb_type> is ignored (first on line 20).'],
  ['out_val="0.25"/>', 'out_val="0.25"><fc_override/></fc>', '<fc_override> in <fc> is ignored'],
  ['max="90e-12"', '$& min="1e-12"', 'The attribute min of <delay_constant>'],
  ['out_val="1"/>', '$&<pinlocations pattern="spread"/>', "The pads' <pinlocations>"],
  [
    '<delay_constant max="90e-12"',
    '<delay_constant max="1e-12" in_port="c.I[0]" out_port="e.in"/>$&',
    'from pin to pin',
  ],
])('%s as %s has a note', (from, to, note) => {
  const plain = SMALL.replace('name="O" num_pins="2"', '$& equivalent="instance"');
  expect(read(plain).notes.join()).not.toContain(note);
  expect(read(plain.replace(from, to)).notes.join()).toContain(note);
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
  ['in_val="0.5"', 'in_val="5"', "f.xml:15: <fc> cannot be modelled: the fabric's fc.clusterInput must be a share"],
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
