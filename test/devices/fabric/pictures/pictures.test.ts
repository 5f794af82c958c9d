import { describe, expect, test } from 'vitest';
import { countDifference } from '../../../../src/core/bits/difference.ts';
import { bitsOfFrame, fieldOfBit } from '../../../../src/core/picture/bits.ts';
import { flipsInFrame } from '../../../../src/core/picture/changes.ts';
import { mapFlips } from '../../../../src/core/picture/frame-map.ts';
import { netRoute, pathRoute, sourceNamed } from '../../../../src/core/picture/nets.ts';
import { TONES, USED } from '../../../../src/core/picture/painting.ts';
import { bitName } from '../../../../src/core/picture/parts.ts';
import { bitBox, nodeBox, partAt } from '../../../../src/core/picture/places.ts';
import { buildScene } from '../../../../src/core/picture/scene.ts';
import { centreOf } from '../../../../src/core/picture/shapes.ts';
import { decodeFields } from '../../../../src/devices/fabric/bits/configuration.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { Fabric, fabricOf } from '../../../../src/devices/fabric/fabric.ts';
import { parseArchitecture } from '../../../../src/devices/fabric/formats/architecture-json.ts';
import { pathsOnFabric } from '../../../../src/devices/fabric/pictures/decode-design.ts';
import { switchLine } from '../../../../src/devices/fabric/pictures/geometry.ts';
import { revivePicture } from '../../../../src/devices/fabric/pictures/picture.ts';
import { relayout } from '../../../../src/devices/fabric/pictures/relayout.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { withLogicSize } from '../../../../src/devices/fabric/resize.ts';
import { compare } from '../../../../src/flow/compare.ts';
import { openShown } from '../../../../src/flow/explore.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../../src/flow/options.ts';
import { search } from '../../../../src/flow/presentation/search.ts';
import { EXAMPLE_PAIRS } from '../../../../src/formats/examples/examples.ts';

const sum = (counts: Iterable<number>) => [...counts].reduce((total, count) => total + count, 0);

describe.each([
  ['single-driver wires', PRESETS.k4n10],
  ['bidirectional wires and banded frames', { ...PRESETS.classic, frameRows: 4 }],
])('with %s', async (_, architecture) => {
  const files = EXAMPLE_PAIRS[2].files().map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) }));
  const without = ['placement', 'routing', 'revision', 'dont-cares'] as const;
  const { report, optimized, signals } = await compare(files, {
    ...DEFAULT_COMPARE_OPTIONS,
    architecture,
    effort: 'fast',
    without,
  });
  const { picture, decode } = await openShown(optimized, signals?.optimized);
  const scene = buildScene(picture, decode());
  const { designs } = scene;
  const fabric = fabricOf(optimized[0].fabric);
  const { nodes, wires } = fabric.graph;
  const tilesSpanned = (among: Iterable<number>) =>
    sum([...among].map((node) => (nodes.isWire(node) ? wires.span(node - nodes.firstWire) : 0)));

  test('nets, leftovers and paths add up to the figures of the report', () => {
    for (const [at, design] of designs.entries()) {
      const { wirelength, leftoverWirelength, worstPaths } = report.optimized.designs[at];
      const routes = design.names
        .filter(Boolean)
        .map((name) => netRoute(fabric.graph, design, sourceNamed(design, name)));
      expect(sum(routes.map((route) => tilesSpanned(route.nodes)))).toBe(wirelength);
      expect(sum(design.painting.perSegment.filter((_, index) => index % TONES === USED))).toBe(wirelength);
      expect(tilesSpanned([...design.leftover.keys()].filter((node) => design.leftover[node]))).toBe(
        leftoverWirelength,
      );
      const paths = pathsOnFabric(fabric, design.values, optimized[at].labels, worstPaths.length);
      for (const [rank, { delayNs, blocks }] of paths.entries()) {
        expect(delayNs).toBeCloseTo(worstPaths[rank].delayNs, 5);
        expect(pathRoute(fabric.graph, design, blocks).nodes).toEqual(expect.arrayContaining(blocks.slice(0, -1)));
      }
      expect(paths).toHaveLength(worstPaths.length);
    }
  });

  test('the reasons for the frames are all the flips, each in a field that differs', () => {
    const reasons = fabric.layout.frames.map((_, frame) => flipsInFrame(scene, frame));
    expect(reasons.filter((flips) => flips.length > 0)).toHaveLength(report.optimized.frames);
    expect([reasons.flat().length, sum(scene.flips.perTile)]).toEqual([report.optimized.flips, report.optimized.flips]);
    for (const { field, bit, becomes } of reasons.flat())
      expect(designs.map(({ values }) => fabric.fields.bitOf(field, values[field], bit))).toEqual([
        1 - becomes,
        becomes,
      ]);
    expect(Array.from(scene.flips.lastFrame, (frame) => frame >= 0)).toEqual(
      Array.from(scene.flips.perNode, (flips) => flips > 0),
    );
    const cells = mapFlips(picture, scene.flips.perFrame).flips.filter((count) => count >= 0);
    expect([cells.length, sum(cells)]).toEqual([fabric.layout.frames.length, report.optimized.flips]);
  });

  test('another layout keeps every field and the circuit, and so the flips', () => {
    const packed = relayout(optimized, { frameLayout: 'packed', frameRows: 2 });
    const other = fabricOf(packed[0].fabric);
    expect(decodeFields(other, packed[1].bits)).toEqual(designs[1].values);
    expect(readBack(packed[0])).toEqual(readBack(optimized[0]));
    expect(countDifference(other, packed[0].bits, packed[1].bits).flipsByKind).toEqual(report.optimized.flipsByKind);
  });

  test('a search finds a signal, a place, a frame and a bit by name, and the very name first', () => {
    const { name } = optimized[0].labels.flipFlops[1];
    expect(search(scene, name.toUpperCase(), 3)[0]).toEqual({ name, what: 'Signal', designs: [0, 1] });
    for (const node of [3, nodes.firstInputPad + 1, nodes.firstWire + 40, nodes.firstClusterInput + 2])
      expect(search(scene, picture.words.nodeName(node), 3)[0].node).toBe(node);
    expect(search(scene, fabric.layout.frames[30].address, 3)[0].frame).toBe(30);
    expect(search(scene, bitName(fabric, 777), 3)[0].bit).toBe(777);
    expect([search(scene, ' ', 3), search(scene, '1.0.0:99999', 3)]).toEqual([[], []]);
  });
});

test.each([
  ['k4n10', PRESETS.k4n10],
  ['classic', PRESETS.classic],
  ['7-LUTs in packed frames', { ...withLogicSize(PRESETS.k4n4, 7, 3), frameLayout: 'packed' as const }],
])('on %s, every part is found where it is drawn, and every bit has one owner', (_, architecture) => {
  const fabric = structuredClone(new Fabric({ architecture, grid: 2, channelWidth: 6 }));
  const picture = revivePicture(fabric);
  const { graph, layout, fields } = fabric;
  const at = (point: readonly [number, number]) =>
    partAt(picture, point, { reach: 0.001, open: 1, prefers: () => false });
  const names = new Set<string>();
  for (let node = 0; node < graph.nodes.firstOutputPad; node++) {
    const [x0, y0, x1, y1] = nodeBox(picture, node);
    const isInput = node >= graph.nodes.firstClusterInput;
    const inwards = (from: number) => (isInput ? 1e-6 * Math.sign(0.5 - (from % 1)) : 0);
    expect(at([x0 + 0.1 * (x1 - x0) + inwards(x0), y0 + 0.1 * (y1 - y0) + inwards(y0)])?.node).toBe(node);
    names.add(picture.words.nodeName(node));
    for (let select = graph.faninCount(node); select > 0; select--) {
      const line = switchLine(fabric, graph.driverAt(node, select), node);
      expect(Math.hypot(line[2] - line[0], line[3] - line[1])).toBeLessThan(0.7);
    }
  }
  expect(names.size).toBe(graph.nodes.firstOutputPad);
  const owners = layout.frames.flatMap((_, frame) => bitsOfFrame(fabric, frame).flatMap((owner) => owner ?? []));
  expect(new Set(owners.map(({ field, bit }) => `${field} ${bit}`)).size).toBe(layout.bitCount);
  for (const owner of owners.filter(({ field }) => picture.words.fieldTitle(field).startsWith('Table')))
    expect(at(centreOf(bitBox(picture, owner)))?.bit).toEqual(owner);
  const field = fields.crossbar(1, 1);
  expect(fieldOfBit(fabric, layout.bitIndex(field, 1))).toEqual({ field, bit: 1 });
});

test('an architecture of any size that the form offers is one that a file may hold', () => {
  for (const base of Object.values(PRESETS))
    for (const lutSize of [2, 5, 8])
      for (const clusterSize of [1, 2, 20]) {
        const resized = withLogicSize(base, lutSize, clusterSize);
        expect(parseArchitecture('fabric.json', undefined, resized)).toEqual(resized);
      }
});
