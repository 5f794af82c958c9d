/** The iCE40 behind the engine's interface. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { demandOf } from '../../../src/core/bits/demand.ts';
import { countDifference } from '../../../src/core/bits/difference.ts';
import { sourceOf } from '../../../src/core/bits/follow.ts';
import { netlistOfCircuit } from '../../../src/core/pack/circuit-netlist.ts';
import { checkPlacement } from '../../../src/core/place/check.ts';
import { place } from '../../../src/core/place/place.ts';
import { checkRouting } from '../../../src/core/route/check.ts';
import { Router } from '../../../src/core/route/router.ts';
import { NONE } from '../../../src/core/support/id.ts';
import { analyzeRouted } from '../../../src/core/timing/routed.ts';
import { emptyBitstream } from '../../../src/devices/ice40/bitstream/bitstream.ts';
import { readBitstream } from '../../../src/devices/ice40/bitstream/read-bitstream.ts';
import { writeAsc } from '../../../src/devices/ice40/bitstream/write-asc.ts';
import { DIE_NAMES, type DieName, dieNamed } from '../../../src/devices/ice40/chip/dies.ts';
import { loadChipdb } from '../../../src/devices/ice40/chip/load-chipdb.ts';
import { decode } from '../../../src/devices/ice40/decode/decode.ts';
import { type Ice40Device, ice40Device } from '../../../src/devices/ice40/device/device.ts';
import { bitstreamOf, ICE40_FAMILY } from '../../../src/devices/ice40/device/family.ts';
import { REGISTER_TIMES_PS } from '../../../src/devices/ice40/device/technology.ts';
import { differenceOf } from '../../../src/devices/ice40/difference.ts';
import { placeOptionsFor, routeOptionsFor } from '../../../src/flow/efforts.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../../src/flow/options.ts';
import { readBackFile } from '../../../src/flow/read-back.ts';
import { withBits } from '../../support/ice40-bits.ts';
import { fileAt } from '../../support/ice40-checks.ts';
import { simulateBeside } from '../../support/ice40-judges.ts';
import { type BuiltDesign, builtDesign, ICE40_DESIGNS, icepack, sharedWith, tool } from '../../support/icestorm.ts';
import { testNeeding } from '../../support/needs.ts';

const withTools = testNeeding('yosys', 'nextpnr', 'icestorm', 'icarus');

const devices = new Map<DieName, Ice40Device>();
async function deviceOf(die: DieName): Promise<Ice40Device> {
  devices.set(die, devices.get(die) ?? ice40Device(await loadChipdb(dieNamed(die))));
  return devices.get(die) as Ice40Device;
}

const bitstreamAt = (path: string) => readBitstream(path, readFileSync(path)).bitstream;

test.each(DIE_NAMES)('each bit of the %s die is in one field', async (die) => {
  const { layout, fields } = await deviceOf(die);
  expect(layout.firstBit[fields.count]).toBe(dieNamed(die).bitCount);
  expect(layout.positionOfBit.toSorted().some((position, at, all) => position === all[at - 1])).toBe(false);
});

test('a package has its own pads, and bits of no known use are carried along, but two drivers are no value', async () => {
  const device = await deviceOf('1k');
  const { floorplan } = ice40Device(device.chipdb, { package: 'vq100' });
  expect([floorplan.siteCount, floorplan.siteKind.filter((kind) => kind === 1).length]).toEqual([1280, 72]);
  const blank = emptyBitstream(dieNamed('1k'));
  const { bits } = withBits(blank, 5, 5, 'B0[7]');
  expect(ICE40_FAMILY.encode(device, ICE40_FAMILY.decode(device, bits))).toEqual(bits);
  expect(() => ICE40_FAMILY.decode(device, withBits(blank, 5, 5, 'B1[46] B0[5] B1[6]').bits)).toThrow('two drivers');
});

testNeeding('icestorm')('the registers’ times are the worst of IceStorm’s', () => {
  for (const [grade, part] of [
    ['hx', 'hx8k'],
    ['lp', 'lp8k'],
    ['up', 'up5k'],
  ] as const) {
    const path = sharedWith('icepack', `fpga-icestorm/chipdb/timings_${part}.txt`, `icebox/timings_${part}.txt`);
    const cells = readFileSync(path as string, 'utf8').split('CELL ');
    const worst = (cell: string, row: RegExp): number => {
      const rows = cells
        .flatMap((text) => (text.startsWith(`${cell}\n`) ? text.split('\n') : []))
        .filter((line) => row.test(line));
      return Math.round(Math.max(...rows.map((line) => Number(line.split(/\s+/)[3].split(':')[2]))));
    };
    expect(REGISTER_TIMES_PS[grade]).toEqual({
      lutPin0Setup: worst('LogicCell40', /^SETUP.*:in0/),
      resetSetup: worst('LogicCell40', /^SETUP.*:sr/),
      ramSetup: worst('SB_RAM40_4K', /^SETUP/),
      padSetup: worst('PRE_IO', /^SETUP.*:DOUT0/),
      padOutput: worst('PRE_IO', /^IOPATH.*INPUTCLK\s+DIN0/),
    });
  }
});

for (const die of DIE_NAMES) {
  withTools(
    `nextpnr’s bitstreams for the ${die} die are values of its fields, which lead to the decoder’s cells`,
    async () => {
      const device = await deviceOf(die);
      const { chipdb, graph, sites, nodeOfWire } = device;
      const bitstreams = ICE40_DESIGNS.filter((design) => design.die === die).map(({ name }) =>
        bitstreamAt(builtDesign(name).bin),
      );
      for (const bitstream of bitstreams) {
        const values = ICE40_FAMILY.decode(device, bitstream.bits);
        expect(Buffer.compare(ICE40_FAMILY.encode(device, values), bitstream.bits)).toBe(0);
        const { circuit, siteOfCell, netOfWire, switches } = decode(chipdb, bitstream);
        const siteOfNet = new Map(
          circuit.cells.flatMap((cell, index) =>
            ('output' in cell ? [cell.output] : Object.values(cell.outputs)).map((net) => [net, siteOfCell[index]]),
          ),
        );
        const strays = switches.driver.filter((source, wire) => {
          if (source === NONE || (siteOfNet.get(netOfWire[wire]) ?? NONE) === NONE) return false;
          return sites[graph.siteOf[sourceOf(device, values, nodeOfWire[wire])]].id !== siteOfNet.get(netOfWire[wire]);
        });
        expect(strays).toHaveLength(0);
      }
      const [a, b] = bitstreams;
      const { frames, flipped, flipsByKind } = differenceOf(chipdb, a, b);
      expect(countDifference(device, a.bits, b.bits)).toMatchObject({ frames, flips: flipped.length, flipsByKind });
    },
  );
}

/** Decodes a design, and places and routes its logic afresh between its pads and hard blocks. */
async function compiledAgain(design: BuiltDesign) {
  const device = await deviceOf(design.die);
  const { floorplan, graph, sites, chipdb } = device;
  const { circuit, siteOfCell } = decode(chipdb, bitstreamAt(design.bin));
  const netlist = netlistOfCircuit(circuit, floorplan.technology);
  const siteOfName = new Map(circuit.cells.map((cell, index) => ['name' in cell && cell.name, siteOfCell[index]]));
  const pinned = Int32Array.from(netlist.blockKind, (_, block) =>
    block < netlist.elementCount
      ? NONE
      : sites.findIndex(({ id }) => id === siteOfName.get(netlist.boundary[block - netlist.elementCount].name)),
  );
  const options = { ...placeOptionsFor(DEFAULT_COMPILE_OPTIONS, device), pinned };
  const placement = place(netlist, ICE40_FAMILY.pack(netlist, floorplan.technology), floorplan, options);
  // A PLL's LOCK reaches only the LUTs of one corner tile, and the placer cannot be told so.
  netlist.netOf.forEach((net, connection) => {
    const { outputs } = floorplan.technology.siteTypes[netlist.blockKind[netlist.sourceOf[net]]];
    if (outputs[netlist.outputOf[net]] !== 'LOCK') return;
    const corner = floorplan.tileAt(1, 1);
    const taken = placement.slot.filter((_, block) => placement.tile[block] === corner);
    placement.slot[netlist.readerOf[connection]] = Math.max(-1, ...taken) + 1;
    placement.tile[netlist.readerOf[connection]] = corner;
  });
  const router = new Router(netlist, device, placement, routeOptionsFor(DEFAULT_COMPILE_OPTIONS));
  expect(router.run()).toBe(true);
  const implementation = router.result();
  const { values } = demandOf(device, ICE40_FAMILY, implementation);
  expect([
    ...checkPlacement(netlist, floorplan, implementation.placement),
    ...checkRouting(graph, implementation),
  ]).toEqual([]);
  expect(ICE40_FAMILY.check(device, values, implementation)).toEqual([]);
  return { device, implementation, values, bin: icepack(writeAsc(bitstreamOf(device, values, implementation))) };
}

for (const { name } of ICE40_DESIGNS) {
  withTools(`${name}, placed and routed again by the engine, still does what its source does`, async () => {
    const design = builtDesign(name);
    const { bin } = await compiledAgain(design);
    const { text } = await readBackFile(fileAt(bin), { pcf: fileAt(design.pcf) });
    expect(simulateBeside(design, text).mismatches).toBe(0);
  });
}

withTools('the engine’s critical path is near icetime’s, and the check finds a pad that drives unasked', async () => {
  const { device, implementation, values, bin } = await compiledAgain(builtDesign('counter'));
  const report = tool('icetime', '-d', 'hx1k', '-P', 'tq144', bin.replace(/\.bin$/, ''));
  const ratio =
    analyzeRouted(device.graph, implementation).criticalPathNs / Number(/estimate: ([\d.]+) ns/.exec(report)?.[1]);
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.15);
  const field = device.settingFields[11 * 14 + 13].get('IOB_0.PINTYPE_4') as number;
  expect(ICE40_FAMILY.check(device, values.with(field, 1), implementation)).toEqual([
    'X13/Y11/io0 is on, and is not the design’s',
  ]);
});
