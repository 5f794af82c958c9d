/** Bitstreams that no tool would make. The bits are named as in IceStorm's documents. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onesOf, setBit } from '../../../src/core/support/bits.ts';
import { membersOf } from '../../../src/core/support/groups.ts';
import { type Bitstream, emptyBitstream } from '../../../src/devices/ice40/bitstream/bitstream.ts';
import { bitName } from '../../../src/devices/ice40/chip/bit-addresses.ts';
import { bitRoles } from '../../../src/devices/ice40/chip/bit-roles.ts';
import { type Chipdb, sitesOfKind } from '../../../src/devices/ice40/chip/chipdb.ts';
import { DIE_NAMES, dieNamed } from '../../../src/devices/ice40/chip/dies.ts';
import { loadChipdb } from '../../../src/devices/ice40/chip/load-chipdb.ts';
import { siteName } from '../../../src/devices/ice40/chip/primitives.ts';
import { tilesOfWires } from '../../../src/devices/ice40/chip/wire-tiles.ts';
import { decode } from '../../../src/devices/ice40/decode/decode.ts';
import { differenceOf } from '../../../src/devices/ice40/difference.ts';
import { bitInspector, lutTable } from '../../../src/devices/ice40/inspect.ts';
import { writeChip } from '../../../src/devices/ice40/verilog/write-chip.ts';
import { runIcarus } from '../../support/icarus.ts';
import { noise, withBits } from '../../support/ice40-bits.ts';
import { cellModels } from '../../support/ice40-judges.ts';
import { testNeeding } from '../../support/needs.ts';

const chipdb = await loadChipdb(dieNamed('1k'));
const blank = emptyBitstream(chipdb.die);
/** On this die a RAM is on unless told otherwise. */
const idle = chipdb.die.rams.reduce((bitstream, { x, y }) => withBits(bitstream, x, y, 'B1[7]'), blank);
const inTile = (names: string): Bitstream => withBits(idle, 5, 5, names);
const problemsOf = (bitstream: Bitstream): string => decode(chipdb, bitstream).problems.join('\n');

/** Cell 0 has a flip-flop, and a LUT that is 1 at address 0 alone; its output comes back to its pin 0. */
const TOGGLE = 'B0[45] B0[40] B0[14] B1[17] B1[29]';

test('an idle chip has no cells, and a lone cell is a LUT and a flip-flop', () => {
  expect(decode(chipdb, idle)).toMatchObject({ circuit: { cells: [] }, ports: [], problems: [], unexplained: [] });
  expect(writeChip(chipdb, decode(chipdb, inTile(TOGGLE)))).toContain(
    'assign X5_Y5_lutff_0_out_d = ~X5_Y5_lutff_0_out;',
  );
});

test('a bit of no known use, a select of nothing and a RAM’s cascade are listed, in the Verilog too', () => {
  const bitstream = withBits(inTile('B0[14]'), 3, 2, 'B5[7]');
  setBit(bitstream.bits, 331);
  const decoded = decode(chipdb, bitstream);
  const names = ['extra bit 0 331 0', 'B5[7] of ramt tile 3 2', 'B0[14] of logic tile 5 5'];
  expect(decoded.unexplained.map((bit) => bitName(chipdb.die, bit))).toEqual(names);
  for (const name of names) expect(writeChip(chipdb, decoded)).toContain(`//   ${name}`);
});

test('two drivers, a floating wire, a ring of switches and a column buffer that is off are problems', () => {
  expect(problemsOf(inTile('B1[46] B0[5] B1[6]'))).toMatch(/^X5\/Y5\/sp4_h_r_0 has two drivers/);
  const readsSpan = 'B0[40] B0[14] B1[16] B1[17] B1[29]';
  expect(problemsOf(inTile(readsSpan))).toMatch(/^X5\/Y5\/sp4_v_b_0 is read, and nothing drives it/);
  expect(problemsOf(inTile(`${readsSpan} B1[5] B0[5] B1[6]`))).toContain('ring of switches');
  expect(problemsOf(inTile(`${TOGGLE} B2[2]`))).toContain('global net 0, whose column buffer in tile 5 5 is off');
  expect(problemsOf(inTile(`${TOGGLE} B2[2] B0[1]`))).toMatch(/^\S+glb_netwk_0 is read, and nothing drives it/);
});

test('on the 8k die, a RAM’s lower tile has the edge of its read clock', async () => {
  const large = await loadChipdb(dieNamed('8k'));
  const bitstream = withBits(emptyBitstream(large.die), 8, 1, 'B1[7] B0[0]');
  expect(writeChip(large, decode(large, bitstream))).toContain('SB_RAM40_4KNR #');
});

test('a tile beside a UP5K’s hard block can take its output as a neighbour’s, as with Lattice’s tools', async () => {
  const large = await loadChipdb(dieNamed('5k'));
  // The first SPRAM is on, and a LUT to its right passes on `neigh_op_lft_0`, which by its place is bit 0.
  const bitstream = withBits(
    withBits(emptyBitstream(large.die), 0, 1, 'B1[7]'),
    1,
    1,
    'B0[14] B1[15] B1[17] B1[29] B1[40]',
  );
  const decoded = decode(large, bitstream);
  const [spram, lut] = decoded.circuit.cells;
  expect([decoded.problems, spram, lut]).toMatchObject([[], { outputs: { DATAOUT_0: 0 } }, { inputs: [0] }]);
});

test('a carry from below wins over the tile’s constant, and a pin that a table ignores is no input', () => {
  const below = withBits(idle, 5, 4, 'B14[44]');
  const { circuit, problems } = decode(chipdb, withBits(below, 5, 5, 'B0[44] B1[49] B1[50]'));
  const [first, second] = circuit.cells.filter((cell) => cell.kind === 'carry');
  expect(second.inputs[2]).toBe(first.output);
  expect(problems.join()).not.toContain('X5/Y5');
  expect(decode(chipdb, inTile('B0[40] B1[40] B0[14] B1[17] B1[29]')).circuit.cells).toMatchObject([{ inputs: [] }]);
});

test('a bit leads to its frame, its kind, its switch and its net, or to its setting', () => {
  const bitstream = inTile(TOGGLE);
  const decoded = decode(chipdb, bitstream);
  const inspect = bitInspector(chipdb, bitstream.bits, decoded);
  const { flipped, flipsByKind } = differenceOf(chipdb, idle, bitstream);
  expect(flipsByKind).toMatchObject({ lut: 1, flipFlop: 1, localTrack: 2, cellInput: 1, span: 0 });
  const [select, table, registered] = flipped.map(inspect);
  const net = { name: 'X5_Y5_lutff_0_out' };
  expect(select).toMatchObject({
    name: 'B0[14] of logic tile 5 5',
    frameAddress: '0.80',
    switch: { from: { name: 'X5/Y5/lutff_0/out', net }, to: { name: 'X5/Y5/local_g0_0', net } },
  });
  expect(
    [table, registered].map(({ setting }) => `${setting?.name} ${setting?.site && siteName(setting.site)}`),
  ).toEqual(['LUT address 0 X5/Y5/lc0', 'flip-flop enable X5/Y5/lc0']);
  expect(
    sitesOfKind(chipdb, 'logic')
      .map((site) => lutTable(chipdb, bitstream.bits, site))
      .filter(Boolean),
  ).toEqual([1]);
  // A cell's output reaches its own tile and the eight around it.
  expect(membersOf(tilesOfWires(chipdb), select.switch?.from?.wire as number)).toHaveLength(9);
  const [divider] = differenceOf(chipdb, idle, withBits(idle, 0, 1, 'B0[2]')).flipped;
  expect(inspect(divider).setting).toMatchObject({ name: 'DIVR_0', site: { type: { kind: 'pll' } } });
});

/** Each net has one driver, and each bit that is set has either been used or is listed. */
function expectSound(chip: Chipdb, bitstream: Bitstream): string {
  const decoded = decode(chip, bitstream);
  const { cells, netNames } = decoded.circuit;
  const driven = cells.flatMap((cell) => ('output' in cell ? cell.output : Object.values(cell.outputs)));
  expect(driven.sort((a, b) => a - b).join()).toBe(netNames.map((_, net) => net).join());
  expect(new Set(netNames).size).toBe(netNames.length);
  const cleared = bitstream.bits.slice();
  for (const bit of decoded.unexplained) cleared[bit >> 3] &= ~(1 << (bit & 7));
  expect(onesOf(cleared).length + decoded.unexplained.length).toBe(onesOf(bitstream.bits).length);
  const without = decode(chip, { ...bitstream, bits: cleared });
  expect(without.unexplained).toEqual([]);
  expect(JSON.stringify(without.circuit) === JSON.stringify(decoded.circuit)).toBe(true);
  return writeChip(chip, decoded);
}

test('any bits at all decode to a circuit in which each net has one driver', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, thinning) => {
      const layers = Array.from({ length: thinning }, (_, layer) => noise('1k', seed + layer).bits);
      const bits = layers.reduce((all, layer) => all.map((byte, at) => byte & layer[at]));
      expect(expectSound(chipdb, { ...idle, bits })).not.toMatch(/undefined|NaN/);
    }),
    { seed: 40, numRuns: 6 },
  );
});

testNeeding('icarus', 'yosys')(
  'with every pad and hard block of a die set at random, the Verilog still compiles',
  async () => {
    for (const name of DIE_NAMES) {
      const chip = await loadChipdb(dieNamed(name));
      const random = noise(name, 11);
      const roleOf = bitRoles(chip);
      const bits = new Uint8Array(random.bits.length);
      for (const bit of onesOf(random.bits)) {
        const { tile, kind } = roleOf(bit);
        if (tile?.kind !== 'logic' && kind !== 'span') setBit(bits, bit);
      }
      const text = expectSound(chip, { ...random, bits });
      const bench = 'module bench; initial begin $display("compiled"); $finish; end endmodule';
      const flags = ['-g2012', '-s', 'bench', '-s', 'chip', '-DNO_ICE40_DEFAULT_ASSIGNMENTS', '-DBLACKBOX'];
      expect(runIcarus({ 'cells.v': cellModels(), 'chip.v': text, 'bench.v': bench }, ...flags)).toContain('compiled');
    }
  },
);
