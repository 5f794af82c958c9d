import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Architecture, withFcRounding } from '../../../src/devices/fabric/architecture.ts';
import { Fabric } from '../../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { anyArchitecture } from '../../support/flows.ts';

const range = (count) => [...Array(count).keys()];

test('every bit has a place of its own, in a frame of its tile’s column', () => {
  fc.assert(
    fc.property(anyArchitecture, fc.integer({ min: 1, max: 4 }), (architecture, grid) => {
      const { fields, layout, floorplan } = new Fabric({ architecture, grid, channelWidth: 10 });
      const places = new Set();
      for (let field = 0; field < fields.count; field++) {
        for (let bit = 0; bit < fields.width[field]; bit++) {
          const { column, firstByte, byteCount } = layout.frames[layout.frameOf(field, bit)];
          const byte = layout.bitIndex(field, bit) >> 3;
          if (column === floorplan.tileX[fields.tile[field]] && byte >= firstByte && byte < firstByte + byteCount) {
            places.add(layout.bitIndex(field, bit));
          }
        }
      }
      expect(places.size).toBe(fields.width.reduce((sum, width) => sum + width, 0));
      expect(layout.bitCount).toBe(places.size);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('sliced, LUT frame a of a column is address a of every LUT in it', () => {
  const { fields, layout, floorplan } = new Fabric({ architecture: PRESETS.k6n10, grid: 3, channelWidth: 20 });
  for (const site of range(floorplan.siteCount)) {
    const frames = range(64).map(
      (address) => layout.frames[layout.frameOf(fields.table(site, address >> 4), address & 15)],
    );
    expect(frames.map(({ address, kind }) => `${kind} ${address}`)).toEqual(
      range(64).map((a) => `lut ${1 + Math.floor(site / 30)}.0.${a}`),
    );
  }
});

test('packed, a frame has 64 bits of each tile and 16 bits of a LUT sit together', () => {
  const architecture = { ...PRESETS.k4n10, frameLayout: 'packed' } as const;
  const { fields, layout, floorplan } = new Fabric({ architecture, grid: 3, channelWidth: 20 });
  expect(new Set(layout.frames.map(({ byteCount }) => byteCount))).toEqual(new Set([5 * 8]));
  for (const site of range(floorplan.siteCount)) {
    const first = layout.bitIndex(fields.table(site, 0), 0);
    expect(range(16).map((bit) => layout.bitIndex(fields.table(site, 0), bit) - first)).toEqual(range(16));
  }
});

test('frames of two rows cut a column of six tiles into three bands', () => {
  const { layout } = new Fabric({ architecture: { ...PRESETS.k4n10, frameRows: 2 }, grid: 4, channelWidth: 20 });
  const lutFrames = layout.frames.filter(({ column, kind }) => column === 1 && kind === 'lut');
  expect(lutFrames.map(({ band }) => band)).toEqual(range(48).map((frame) => frame >> 4));
});

test('on the default fabric, pins reach their share of the tracks and an inner wire has length 4', () => {
  const { graph, floorplan } = new Fabric({ architecture: PRESETS.k4n10, grid: 10, channelWidth: 40 });
  const { nodes, wires } = graph;
  const fanin = graph.fanin.subarray(0, graph.routingSwitchCount);
  const cluster = floorplan.clusterAt[floorplan.tileAt(5, 5)];
  for (const input of range(22)) expect(graph.faninCount(nodes.ofClusterInput(cluster, input))).toBe(0.2 * 40);
  for (const slot of range(10)) expect(fanin.filter((node) => node === cluster * 10 + slot)).toHaveLength(0.15 * 40);
  for (const wire of wires.beside(0, 5, 5)) {
    expect(wires.span(wire)).toBe(4);
    // Fs = 3 at its end, and two turns at each of the three switch boxes that it passes.
    const switches = fanin.subarray(0, graph.faninStart[nodes.firstClusterInput]);
    expect(switches.filter((node) => node === nodes.ofWire(wire))).toHaveLength(3 + 3 * 2);
  }
});

/** The switches of each pin of a cluster in the middle of the chip, and of a pad. */
function switchesOfPins(architecture: Architecture, channelWidth: number) {
  const { graph, floorplan } = new Fabric({ architecture, grid: 3, channelWidth });
  const { nodes } = graph;
  const fanin = graph.fanin.subarray(0, graph.routingSwitchCount);
  const cluster = floorplan.clusterAt[floorplan.tileAt(2, 2)];
  const fanout = (driver: number) => fanin.filter((node) => node === driver).length;
  const { clusterInputs, clusterSize } = architecture;
  return {
    inputs: range(clusterInputs).map((input) => graph.faninCount(nodes.ofClusterInput(cluster, input))),
    outputs: range(clusterSize).map((slot) => fanout(nodes.ofElement(cluster * clusterSize + slot))),
    toPad: graph.faninCount(nodes.ofOutputPad(0)),
    fromPad: fanout(nodes.ofInputPad(0)),
  };
}

const total = (counts: number[]) => counts.reduce((sum, count) => sum + count);

test.each([
  { channelWidth: 18, port: 108, pin: 80 },
  { channelWidth: 20, port: 120, pin: 160 },
])('the inputs of k6n10 have VPR’s $port switches at a width of $channelWidth', ({ channelWidth, port, pin }) => {
  expect(total(switchesOfPins(PRESETS.k6n10, channelWidth).inputs)).toBe(port);
  expect(total(switchesOfPins(withFcRounding(PRESETS.k6n10, 'pin'), channelWidth).inputs)).toBe(pin);
});

test('a port’s total is raised to whole pairs and dealt out from its first pin, and a pad’s pin is a port', () => {
  // 0.15 of 18 tracks is 2.7 for a pin and 27 for ten.
  expect(switchesOfPins({ ...PRESETS.k6n10, wireLength: 1 }, 18)).toMatchObject({
    outputs: [4, 4, 4, 4, 2, 2, 2, 2, 2, 2],
    toPad: 4,
    fromPad: 4,
  });
});

test('bidirectional tracks are dealt out one by one', () => {
  // Of 9 tracks, 0.15 is 13.5 for ten inputs, and 0.25 is 9 for four outputs and 2.25 for a pad.
  expect(switchesOfPins({ ...PRESETS.k4n4, wireDirection: 'bidirectional' }, 9)).toEqual({
    inputs: [2, 2, 2, 2, 1, 1, 1, 1, 1, 1],
    outputs: [3, 2, 2, 2],
    toPad: 9,
    fromPad: 2,
  });
});

test('in a narrow channel, every pin still meets a pair of tracks', () => {
  expect(switchesOfPins(PRESETS.k4n4, 4)).toMatchObject({ inputs: Array(10).fill(2), outputs: Array(4).fill(2) });
});

test('on the classic fabric, a wire has one bit for each switch and meets only its own track', () => {
  const { graph, fields } = new Fabric({ architecture: PRESETS.classic, grid: 5, channelWidth: 7 });
  const { nodes, wires } = graph;
  for (const wire of wires.beside(0, 2, 3)) {
    const node = nodes.ofWire(wire);
    const drivers = range(graph.faninCount(node)).map((i) => graph.driverAt(node, i + 1));
    expect(
      drivers.filter((driver) => nodes.isWire(driver)).map((driver) => wires.track[driver - nodes.firstWire]),
    ).toEqual(Array(6).fill(wires.track[wire]));
    expect(fields.width[fields.select(node)]).toBe(drivers.length);
  }
});

test.each([
  [{ grid: 4, channelWidth: 21 }, /must be even, not 21/],
  [{ grid: 0, channelWidth: 20 }, /grid must be a whole number from 1/],
  [{ grid: 400, channelWidth: 1000 }, /switches; the limit is/],
])('a fabric of %o is refused', (size, message) => {
  expect(() => new Fabric({ architecture: PRESETS.k4n10, ...size })).toThrow(message);
});
