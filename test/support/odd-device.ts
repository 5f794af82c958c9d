/**
 * A small device with all that the fabric lacks: an oblong grid with a column of hard blocks, local tracks of which a LUT
 * pin sees half, wires with a multiplexer at each end, scrambled bit patterns, a delay for each switch, carries, routed
 * clocks, enables and resets that a tile shares, and flip-flops that start at 0.
 */
import type { Device } from '../../src/core/device/device.ts';
import type { Family } from '../../src/core/device/family.ts';
import { type Site, SiteGrid } from '../../src/core/device/site-grid.ts';
import { SwitchGraph, type SwitchType } from '../../src/core/device/switch-graph.ts';
import { type Technology, UNTIMED } from '../../src/core/device/technology.ts';
import { siteOf } from '../../src/core/device/terminals.ts';
import { PAD } from '../../src/core/netlist/netlist.ts';
import { pack } from '../../src/core/pack/pack.ts';
import { measureEstimates } from '../../src/core/route/measure.ts';
import { bitsFor } from '../../src/core/support/bits.ts';
import { Random } from '../../src/core/support/random.ts';
import { upTo } from '../../src/core/support/up-to.ts';

const [WIDTH, HEIGHT, HARD_COLUMN, HARD] = [7, 5, 3, 2];
const [SLOTS, LOCALS, TRACKS] = [4, 20, 7];
export const [CARRY_IN, CLOCK, ENABLE, RESET] = [4, 5, 6, 7];

export const ODD_TECHNOLOGY: Technology = {
  lutSize: 4,
  clusterSize: SLOTS,
  clusterInputs: 12,
  siteTypes: [
    {
      name: 'element',
      inputs: ['in0', 'in1', 'in2', 'in3', 'cin', 'clock', 'enable', 'reset'],
      outputs: ['out', 'cout'],
      entryNs: 0,
      inputNs: [0.45, 0.4, 0.38, 0.31, UNTIMED, UNTIMED, 0.1, 0.14],
      outputNs: [0.54, 0],
    },
    { name: 'pad', inputs: ['out'], outputs: ['in'], entryNs: 0.07, inputNs: [0.2], outputNs: [0.24] },
    // It adds its inputs, and holds the sum until the next rising edge of its clock.
    {
      name: 'adder',
      inputs: ['a', 'b', 'clock'],
      outputs: ['low', 'high'],
      entryNs: 0,
      inputNs: [0.2, 0.3, UNTIMED],
      outputNs: [1.1, 1.3],
    },
  ],
  flipFlop: {
    setupNs: 0.05,
    bypassNs: 0.01,
    canStartAtOne: false,
    clockPin: CLOCK,
    enablePin: ENABLE,
    resetPin: RESET,
    canResetAsynchronously: true,
  },
  carry: { pins: [1, 2, CARRY_IN], delaysNs: [0.26, 0.23, 0.13], output: 1 },
  wireLength: 2,
  wireNs: 0.3,
  pinNs: 0.25,
};

interface Node {
  id: number;
  readonly tile: number;
  readonly box: readonly number[];
  readonly shape: number;
  readonly multiplexers: { readonly drivers: readonly Node[]; readonly delayNs: number; readonly isFixed?: boolean }[];
}

export type OddDevice = ReturnType<typeof oddDevice>;

export function oddDevice() {
  const random = new Random(1);
  const at = (x: number, y: number) => x * HEIGHT + y;
  const [xOf, yOf] = [(tile: number) => Math.floor(tile / HEIGHT), (tile: number) => tile % HEIGHT];
  const tiles = upTo(WIDTH * HEIGHT);
  const clusters = tiles.filter((tile) => ![0, HARD_COLUMN, WIDTH - 1].includes(xOf(tile)));
  const ring = [...upTo(HEIGHT).map((y) => at(0, y)), ...upTo(HEIGHT).map((y) => at(WIDTH - 1, HEIGHT - 1 - y))];
  const otherSites: Site[] = [
    // Some pads are not bonded out.
    ...ring.flatMap((tile) => upTo(4).flatMap((slot) => ((tile + slot) % 5 === 0 ? [] : { kind: PAD, tile, slot }))),
    ...[0, 2].map((y) => ({ kind: HARD, tile: at(HARD_COLUMN, y), slot: 0 })),
  ];
  const floorplan = new SiteGrid({
    technology: ODD_TECHNOLOGY,
    width: WIDTH,
    height: HEIGHT,
    tileOfCluster: Int32Array.from(clusters),
    otherSites,
    nextInChain: Int32Array.from(clusters, (tile) => (yOf(tile) + 1 < HEIGHT ? tile + 1 : -1)),
  });

  const [outputs, wires, pins]: Node[][] = [[], [], []];
  const node = (list: Node[], tile: number, shape = 0, end = tile): Node =>
    list[list.push({ id: 0, tile, shape, box: [xOf(tile), xOf(end), yOf(tile), yOf(end)], multiplexers: [] }) - 1];
  const sites = upTo(floorplan.siteKind.length);
  // A hard block's second output and input lie in the tile above it.
  const tileOfPin = (site: number, pin: number) =>
    floorplan.siteTile[site] + +(floorplan.siteKind[site] === HARD && pin === 1);
  const siteOutputs = sites.map((site) =>
    ODD_TECHNOLOGY.siteTypes[floorplan.siteKind[site]].outputs.map((_, pin) => node(outputs, tileOfPin(site, pin))),
  );
  const carryOuts = new Set(siteOutputs.slice(0, floorplan.siteCount).map(([, carry]) => carry));
  const outputsAt = (tile: number) => outputs.filter((output) => output.tile === tile && !carryOuts.has(output));
  const passing = tiles.map((): Node[] => []);
  const spans = tiles.flatMap((tile) =>
    [HEIGHT, 1].flatMap((step, axis) => {
      const length = Math.min(2, axis === 0 ? WIDTH - 1 - xOf(tile) : HEIGHT - 1 - yOf(tile));
      return upTo(length > 0 ? TRACKS : 0).map((track) => {
        const wire = node(wires, tile, 1 + axis, tile + length * step);
        for (let i = 0; i <= length; i++) passing[tile + i * step].push(wire);
        return { wire, track, ends: [tile, tile + length * step] };
      });
    }),
  );
  const some = (nodes: Node[], share: number) => nodes.filter(() => random.fraction() < share);
  for (const { wire, track, ends } of spans) {
    for (const end of ends) {
      const others = passing[end].filter((other) => other !== wire && !wire.multiplexers[0]?.drivers.includes(other));
      const own = outputsAt(end).filter((_, i) => (i + track) % 2 === 0);
      wire.multiplexers.push({ drivers: [...some(others, 0.25), ...own], delayNs: 0.3 });
    }
  }
  const locals = tiles.map((tile) =>
    upTo(LOCALS).map((i) => {
      const local = node(wires, tile);
      const drivers = [...passing[tile], ...outputsAt(tile)].filter((_, j) => j % 5 === i % 5);
      local.multiplexers.push({ drivers, delayNs: 0.33 });
      return local;
    }),
  );
  const pin = (tile: number, parity: number): Node => {
    const made = node(pins, tile);
    made.multiplexers.push({ drivers: locals[tile].filter((_, i) => i % 2 === parity % 2), delayNs: 0.25 });
    return made;
  };
  const controls = new Map(clusters.map((tile) => [tile, [CLOCK, ENABLE, RESET].map((control) => pin(tile, control))]));
  const siteInputs = sites.map((site) => {
    const [tile, slot] = [floorplan.siteTile[site], floorplan.siteSlot[site]];
    const { inputs } = ODD_TECHNOLOGY.siteTypes[floorplan.siteKind[site]];
    if (site >= floorplan.siteCount) return inputs.map((_, i) => pin(tileOfPin(site, i), i + slot));
    const lutPins = upTo(4).map((i) => pin(tile, i + slot));
    const carryIn = node(pins, tile);
    if (slot > 0 || yOf(tile) > 0) {
      const drivers = [siteOutputs[site - 1][1]];
      lutPins[3].multiplexers.push({ drivers, delayNs: 0.2 });
      carryIn.multiplexers.push({ drivers, delayNs: slot > 0 ? 0 : 0.19, isFixed: slot > 0 });
    }
    return [...lutPins, carryIn, ...(controls.get(tile) as Node[])];
  });

  const nodes = [...outputs, ...wires, ...pins];
  for (const [id, each] of nodes.entries()) each.id = id;
  const switches: (SwitchType & { driver: number })[] = [];
  const [faninStart, faninEnd] = [0, 1].map(() => new Int32Array(nodes.length));
  const fields = nodes.map(({ id, tile, multiplexers }) => {
    let width = 0;
    faninStart[id] = switches.length;
    for (const { drivers, delayNs, isFixed } of multiplexers) {
      // The lowest bit enables the multiplexer.
      const codes = random.shuffle(upTo(1 << bitsFor(drivers.length - 1)));
      for (const [i, driver] of drivers.entries()) {
        const pattern = isFixed ? 0 : 2 * codes[i] + 1;
        switches.push({ driver: driver.id, delayNs: delayNs * (1 + 0.05 * random.below(4)), pattern, shift: width });
      }
      if (!isFixed && drivers.length > 0) width += 1 + bitsFor(drivers.length - 1);
    }
    faninEnd[id] = switches.length;
    return { tile, width, kind: 0 };
  });
  const groups = (lists: Node[][]) => ({
    start: Int32Array.from(upTo(lists.length + 1), (site) => lists.slice(0, site).flat().length),
    members: Int32Array.from(lists.flat(), ({ id }) => id),
  });
  const graph = new SwitchGraph({
    floorplan,
    firstWire: outputs.length,
    firstPin: outputs.length + wires.length,
    routedCount: nodes.length,
    faninStart,
    faninEnd,
    fanin: Int32Array.from(switches, ({ driver }) => driver),
    switchType: Uint16Array.from(switches.keys()),
    switchTypes: switches,
    tileOf: Int32Array.from(nodes, ({ tile }) => tile),
    span: Uint16Array.from(nodes, ({ box }) => box[1] - box[0] + box[3] - box[2]),
    siteInputs: groups(siteInputs),
    siteOutputs: groups(siteOutputs),
  });

  const field = (tile: number, width: number, kind: number) => fields.push({ tile, width, kind }) - 1;
  const bySite = (count: number, width: number, kind: number) =>
    Int32Array.from(upTo(count), (site) => field(floorplan.siteTile[site], width, kind));
  const tableAt = bySite(floorplan.siteCount, 16, 1);
  const [registeredAt, resetValueAt, isAsynchronousAt] = [0, 1, 2].map(() => bySite(floorplan.siteCount, 1, 2));
  const [fallingAt, carryStartAt] = [0, 1].map(() => Int32Array.from(clusters, (tile) => field(tile, 1, 2)));
  const drivesAt = bySite(sites.length, 1, 2);
  const firstBit = new Int32Array(fields.length + 1);
  for (const [i, { width }] of fields.entries()) firstBit[i + 1] = firstBit[i] + width;
  const bitCount = firstBit[fields.length];
  const frameBytes = 24;
  const frames = upTo(Math.ceil(bitCount / 8 / frameBytes)).map((i) => ({
    address: `${i}`,
    kind: 'mixed',
    firstByte: i * frameBytes,
    byteCount: frameBytes,
  }));
  const positionOfBit = Int32Array.from(random.shuffle(upTo(bitCount)));
  const device: Device = {
    floorplan,
    graph,
    fields: {
      count: fields.length,
      width: Uint16Array.from(fields, ({ width }) => width),
      tile: Int32Array.from(fields, ({ tile }) => tile),
      kind: Uint8Array.from(fields, ({ kind }) => kind),
      kinds: ['switch', 'lut', 'setting'],
      tableAt,
      registeredAt,
    },
    layout: {
      ...{ frames, bitCount, firstBit, positionOfBit },
      frameKinds: ['mixed'],
      tilesPerFrame: WIDTH,
      byteCount: frames.length * frameBytes,
      frameOfBit: positionOfBit.map((position) => position / 8 / frameBytes),
    },
    ...measureEstimates(
      graph,
      Int16Array.from(nodes.flatMap(({ box }) => box)),
      Uint8Array.from(nodes, ({ shape }) => shape),
    ),
  };
  return { ...device, resetValueAt, isAsynchronousAt, fallingAt, carryStartAt, drivesAt };
}

/** For each of a field's bits, what it holds at a value. */
export function bitsAt({ graph, fields }: Device, field: number, value: number): number[] {
  const { pattern, shift } = field < graph.nodeCount ? graph.typeAt(field, value) : { pattern: value, shift: 0 };
  return upTo(fields.width[field]).map((bit) => Math.floor(pattern * 2 ** (shift - bit)) % 2);
}

export const ODD_FAMILY: Family<OddDevice> = {
  pack,
  demandCells(device, { netlist, placement, routing }, set) {
    const { floorplan, graph } = device;
    const routed = new Set(routing.node);
    const switchOff = (node: number) => routed.has(node) || set(node, 0);
    for (const field of device.drivesAt) set(field, 0);
    netlist.boundary.forEach(({ source, host, carryIn, inputs }, i) => {
      const site = siteOf(floorplan, placement, host ?? netlist.elementCount + i);
      if (source?.kind === 'pad') set(device.drivesAt[site], inputs.length);
      if (carryIn !== undefined) {
        set(device.carryStartAt[floorplan.clusterOfSite(site)], carryIn);
        switchOff(graph.inputOf(site, CARRY_IN));
      }
      if (source?.kind !== 'flipFlop') return;
      set(device.fallingAt[floorplan.clusterOfSite(site)], +(source.edge === 'falling'));
      for (const pin of [ENABLE, RESET]) switchOff(graph.inputOf(site, pin));
      if (source.reset === undefined) return;
      set(device.resetValueAt[site], source.reset.value);
      set(device.isAsynchronousAt[site], +source.reset.isAsynchronous);
    });
  },
  encode(device, values) {
    const { firstBit, positionOfBit, byteCount } = device.layout;
    const bits = new Uint8Array(byteCount);
    values.forEach((value, field) => {
      for (const [bit, held] of bitsAt(device, field, value).entries()) {
        const position = positionOfBit[firstBit[field] + bit];
        bits[position >> 3] |= held << (position & 7);
      }
    });
    return bits;
  },
  decode(device, bits) {
    const { graph, layout, fields } = device;
    return Int32Array.from(fields.width, (width, field) => {
      const held = upTo(width)
        .map((bit) => layout.positionOfBit[layout.firstBit[field] + bit])
        .map((at) => (bits[at >> 3] >> (at & 7)) & 1);
      if (field >= graph.nodeCount) return held.reduce((value, bit, i) => value | (bit << i), 0);
      const select = upTo(graph.faninCount(field) + 1).findLast(
        (each) => `${bitsAt(device, field, each)}` === `${held}`,
      );
      if (select === undefined) throw new Error(`The bits of node ${field} are those of no switch.`);
      return select;
    });
  },
  check: (device, values) => (hasLoop(device, values) ? ['there is a combinational loop'] : []),
};

/** By depth-first search through every multiplexer that is on, every carry, and every LUT that is not registered. */
export function hasLoop({ graph, floorplan, fields }: Device, values: Int32Array): boolean {
  const { carry, lutSize } = floorplan.technology;
  const matters = (site: number, pin: number) =>
    upTo(16).some(
      (address) =>
        ((values[fields.tableAt[site]] >> address) ^ (values[fields.tableAt[site]] >> (address ^ (1 << pin)))) & 1,
    );
  const before = (node: number): number[] => {
    if (node >= graph.firstWire) {
      const select = fields.width[node] === 0 ? graph.faninCount(node) : values[node];
      return select === 0 ? [] : [graph.driverAt(node, select)];
    }
    const site = graph.siteOf[node];
    if (site >= floorplan.siteCount) return [];
    const pins =
      node !== graph.outputOf(site)
        ? (carry?.pins ?? [])
        : upTo(values[fields.registeredAt[site]] ? 0 : lutSize).filter(
            (pin) => !carry?.pins.includes(pin) || matters(site, pin),
          );
    return pins.map((pin) => graph.inputOf(site, pin));
  };
  const state = new Map<number, 'open' | 'done'>();
  const visit = (node: number): boolean => {
    if (state.has(node)) return state.get(node) === 'open';
    state.set(node, 'open');
    const found = before(node).some(visit);
    state.set(node, 'done');
    return found;
  };
  return upTo(graph.nodeCount).some(visit);
}
