import { readFileSync } from 'node:fs';
import { test as always, describe, expect } from 'vitest';
import { countDifference } from '../../../src/core/bits/difference.ts';
import { flipsInFrame, forFlipsOfNodes } from '../../../src/core/picture/changes.ts';
import { nameAt, netRoute, sourceNamed } from '../../../src/core/picture/nets.ts';
import { nodeOfSite, nodeTitle, padAt } from '../../../src/core/picture/parts.ts';
import { bitBox, nodeBox, partAt, tableBit } from '../../../src/core/picture/places.ts';
import { buildScene } from '../../../src/core/picture/scene.ts';
import { centreOf } from '../../../src/core/picture/shapes.ts';
import { onesOf, setBit } from '../../../src/core/support/bits.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { emptyBitstream } from '../../../src/devices/ice40/bitstream/bitstream.ts';
import { writeBin } from '../../../src/devices/ice40/bitstream/write-bin.ts';
import { bitAddresses } from '../../../src/devices/ice40/chip/bit-addresses.ts';
import { dieNamed } from '../../../src/devices/ice40/chip/dies.ts';
import type { Drawn } from '../../../src/devices/ice40/pictures/drawn.ts';
import { revivePicture } from '../../../src/devices/ice40/pictures/picture.ts';
import { diffFiles } from '../../../src/flow/diff.ts';
import { openShown } from '../../../src/flow/explore.ts';
import { search } from '../../../src/flow/presentation/search.ts';
import { openSheet } from '../../../src/labs/raghuraman/engine/worksheet/worksheets.ts';
import { builtDesign } from '../../support/icestorm.ts';
import { testNeeding } from '../../support/needs.ts';

const test = testNeeding('yosys', 'nextpnr', 'icestorm');
const fileOf = (name: string) => ({ name, bytes: readFileSync(builtDesign(name).asc), board: {} });
/** An input's net is called after its port; and past a LUT that nextpnr has routed it through, it has a number too. */
const stemOf = (name = '') => name.replace(/\$SB_IO_IN(_\d+)?$/, '');
const every = (step: number, count: number) => upTo(Math.ceil(count / step)).map((at) => at * step);

async function sceneOf(names: readonly string[]) {
  const { picture, decode } = await openShown(names.map(fileOf));
  return buildScene(revivePicture(structuredClone(picture.data)), decode());
}

describe.each([
  ['memories', 'pll'],
  ['mac', 'lamp'],
  ['fifo', 'video'],
])('the picture of %s and %s', (...names) => {
  let made: ReturnType<typeof sceneOf> | undefined;
  const shared = () => {
    made ??= sceneOf(names);
    return made;
  };

  test('gives every bit one field, and has the flips of diff by kind, tile and frame', async () => {
    const scene = await shared();
    const { picture, designs, flips } = scene;
    const { layout, floorplan, fields, graph } = picture.device;
    const [a, b] = names.map(fileOf);
    const { report } = await diffFiles(a, b);
    expect(layout.firstBit[fields.count]).toBe(report.bitCount);
    expect(layout.positionOfBit.toSorted().some((position, at, all) => position === all[at - 1])).toBe(false);
    const { frames, flipsByKind } = report;
    expect(countDifference(picture.device, designs[0].bits, designs[1].bits)).toMatchObject({ frames, flipsByKind });
    expect(report.flipsByTile.map(({ x, y }) => flips.perTile[floorplan.tileAt(x, y)])).toEqual(
      report.flipsByTile.map((tile) => tile.flips),
    );
    for (const frame of every(37, layout.frames.length))
      expect(flipsInFrame(scene, frame)).toHaveLength(flips.perFrame[frame]);
    let ofNodes = 0;
    forFlipsOfNodes(scene, upTo(graph.nodeCount), () => ofNodes++);
    expect(ofNodes).toBe(flips.perNode.reduce((sum, count) => sum + count, 0));
    expect([...picture.frames.all().cells.toSorted()]).toEqual(upTo(report.frameCount));
  });

  test('has each span wire on the net that nextpnr’s symbols give it', async () => {
    const { picture, designs } = await shared();
    const { nodeOfWire } = picture.data as Drawn;
    const symbols = [...String(fileOf(names[0]).bytes).matchAll(/^\.sym (\d+) (\S+)$/gm)]
      .map(([, wire, name]) => ({ node: nodeOfWire[Number(wire)], name: stemOf(name) }))
      .filter(({ node }) => picture.device.graph.span[node] > 0);
    expect(symbols.length).toBeGreaterThan(50);
    expect(symbols.map(({ node }) => stemOf(nameAt(designs[0], node)))).toEqual(symbols.map(({ name }) => name));
  });

  test('finds each part where it is drawn and by its name, and has words and a place for each field', async () => {
    const scene = await shared();
    const { picture, designs } = scene;
    const { device, words, channels } = picture;
    const { graph, floorplan, fields } = device;
    const at = (point: readonly [number, number]) =>
      partAt(picture, point, { reach: 0.0001, open: 1, prefers: () => false });
    for (const site of every(101, floorplan.siteCount))
      expect(at(centreOf(bitBox(picture, tableBit(device, site, site % 16))))?.bit).toEqual(
        tableBit(device, site, site % 16),
      );
    for (const node of every(211, graph.nodeCount).filter((each) => graph.span[each] > 0)) {
      const [x0, y0, x1, y1] = channels.linesOf(node)[0];
      const [x, y] = [x0 === x1 ? x0 : Math.ceil(x0) - 0.5, y0 === y1 ? y0 : Math.floor(y0) + 0.5];
      expect(at([x, y])?.node, nodeTitle(picture, node)).toBe(node);
    }
    for (const node of every(9973, graph.nodeCount))
      expect(search(scene, words.nodeName(node), 1)[0].node).toBe(padAt(device, node)?.input ?? node);
    for (const field of every(97, fields.count).filter((each) => fields.width[each] > 0)) {
      const said = [
        words.fieldTitle(field),
        words.fieldBitName({ field, bit: 0 }),
        words.settingOf(designs[0], field).words,
      ];
      expect(said.join()).not.toMatch(/undefined|NaN/);
      expect(bitBox(picture, { field, bit: 0 }).every(Number.isFinite)).toBe(true);
    }
    for (let site = floorplan.siteCount; site < floorplan.siteKind.length; site++) {
      expect(nodeBox(picture, nodeOfSite(device, site)).every(Number.isFinite)).toBe(true);
      expect(
        JSON.stringify([nodeTitle(picture, nodeOfSite(device, site)), words.siteFacts(designs[0], site)]),
      ).not.toContain('undefined');
    }
  });
});

test('the difference functions of two bitstreams have a minterm for each flip in a table', async () => {
  const [a, b] = ['counter', 'pll'].map(fileOf);
  const { sheet } = await openSheet({ bitstreams: [a, b] });
  const [f, h] = sheet.designs.map(({ tables }) => tables);
  const minterms = f.reduce((sum, table, site) => sum + (table ^ h[site]).toString(2).replaceAll('0', '').length, 0);
  expect(minterms).toBe((await diffFiles(a, b)).report.flipsByKind.lut);
  expect(sheet.columns.map((sites) => sites.length)).toEqual(new Array(10).fill(128));
});

always.each([1, 2, 3])('bits of noise (seed %i) are all shown, and each net can be followed', async (seed) => {
  const random = new Random(seed);
  const blank = emptyBitstream(dieNamed('1k'));
  const bits = blank.bits.slice();
  const tileBits = bitAddresses(dieNamed('1k')).bitsOfTile.flatMap((each) => [...each]);
  for (const bit of tileBits) if (random.below(12) < seed) setBit(bits, bit);
  const { picture, decode } = await openShown([{ name: 'noise.bin', bytes: writeBin({ ...blank, bits }), board: {} }]);
  const scene = buildScene(picture, decode());
  expect(scene.flips.perTile.reduce((sum, count) => sum + count, 0)).toBe(onesOf(bits).length);
  const [design] = scene.designs;
  const { graph } = picture.device;
  for (const name of design.names.filter(Boolean)) {
    const { nodes } = netRoute(graph, design, sourceNamed(design, name));
    for (const node of nodes.filter((each) => each >= graph.firstWire)) {
      expect(nameAt(design, node)).toBe(name);
      if (!picture.channels.switchLine(graph.driverAt(node, design.values[node]), node).every(Number.isFinite))
        throw new Error(`${nodeTitle(picture, node)} has no place`);
    }
  }
});
