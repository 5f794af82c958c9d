/** Worksheets of difference functions from real configurations, and the best that Framewise makes of one. */

import { group } from 'd3-array';
import { livePinNodes, pinNodes, sourceOf, tableAt } from '../../../../core/bits/follow.ts';
import type { FieldValues } from '../../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../../core/device/site-grid.ts';
import { firstLutSignal } from '../../../../core/logic/network.ts';
import { networkToAig } from '../../../../core/logic/network-to-aig.ts';
import { tableBit } from '../../../../core/picture/places.ts';
import { NONE } from '../../../../core/support/id.ts';
import { Random } from '../../../../core/support/random.ts';
import { upTo } from '../../../../core/support/up-to.ts';
import { type Configuration, decodeFields } from '../../../../devices/fabric/bits/configuration.ts';
import { trace } from '../../../../devices/fabric/bits/read-back.ts';
import { type Fabric, fabricOf } from '../../../../devices/fabric/fabric.ts';
import type { SignalNames } from '../../../../devices/fabric/pictures/decode-design.ts';
import { fabricPicture } from '../../../../devices/fabric/pictures/picture.ts';
import { type BitstreamOnBoard, openShown } from '../../../../flow/explore.ts';
import type { CompileOptions } from '../../../../flow/options.ts';
import { requireProof } from '../../../../flow/verify.ts';
import { annealColumns } from '../anneal-columns.ts';
import { ROUNDS } from '../columns.ts';
import { mapPair, type Pair } from '../sites.ts';
import { PINS } from '../wirings.ts';
import { decodedCircuit } from './decoded-circuit.ts';
import { descendColumns } from './descend.ts';
import { applyEdit } from './edits.ts';
import { followPaper } from './paper-steps.ts';
import { type PlacedCircuit, placedDesign, wiredNetwork } from './placed-design.ts';
import { type TypedColumn, typedSheet } from './typed-sheet.ts';
import { allFrames, lutIn, PIN_IGNORED, PIN_OFF, type Worksheet } from './worksheet.ts';

export interface ConfiguredPair {
  readonly configurations: Readonly<Pair<Configuration>>;
  /** The first is on the chip, and may not change. */
  readonly fixedA: boolean;
  /** Without them a LUT is named by its place. */
  readonly signals?: Readonly<Pair<SignalNames>>;
}

/** Bitstreams as they came. The first is taken to be on the chip. */
export interface GivenPair {
  readonly bitstreams: Readonly<Pair<BitstreamOnBoard>>;
}

export type SheetSource = ConfiguredPair | GivenPair | TypedColumn;

/** Where a worksheet is on its fabric. */
export interface SheetPlaces {
  /** For each column of LUTs that share frames: a whole column of the fabric, or one band of its rows. */
  readonly columns: readonly { readonly tileX: number; readonly band: number }[];
  readonly siteNames: readonly string[];
  /** For each address of each site, its bit of the configuration and the frame that holds it. */
  readonly bits: Int32Array;
  readonly frames: Int32Array;
}

export interface OpenedSheet {
  readonly sheet: Worksheet;
  readonly places: SheetPlaces | undefined;
}

export async function openSheet(source: SheetSource): Promise<OpenedSheet> {
  if ('luts' in source) return { sheet: typedSheet(source), places: undefined };
  const { sheet, picture, bandOf } = await readPair(source);
  const { device, words } = picture;
  const { layout, floorplan, graph } = device;
  const numbers = new Int32Array(floorplan.siteCount << sheet.lutSize).map((_, at) => {
    const { field, bit } = tableBit(device, at >> sheet.lutSize, at % (1 << sheet.lutSize));
    return layout.firstBit[field] + bit;
  });
  const places = {
    columns: sheet.columns.map(([site]) => ({ tileX: floorplan.tileX[floorplan.siteTile[site]], band: bandOf(site) })),
    siteNames: upTo(floorplan.siteCount).map((site) => words.nodeName(graph.outputOf(site))),
    bits: numbers.map((number) => layout.positionOfBit[number]),
    frames: numbers.map((number) => layout.frameOfBit[number]),
  };
  return { sheet, places };
}

/**
 * The fewest LUT frames that we reach without moving a LUT. Two free designs of 4-LUTs go to the annealer of
 * `framewise columns`, which finds and proves don't-cares of its own. No result is worse than the paper's.
 */
export async function bestSheet(
  source: SheetSource,
  { seed, effort }: Pick<CompileOptions, 'seed' | 'effort'>,
  onProgress?: (fraction: number) => void,
): Promise<Worksheet> {
  const { sheet, circuits } = 'luts' in source ? { sheet: typedSheet(source) } : await readPair(source);
  const paper = followPaper(sheet).result;
  if (allFrames(paper) === 0) return paper;
  if (circuits === undefined || sheet.lutSize !== PINS || sheet.designs[0].isFixed)
    return descendColumns(paper, new Random(seed), onProgress);

  const lutAt = mapPair(circuits, ({ sites }) => new Map(sites.map((site, lut) => [site, lut])));
  const columns = sheet.columns.map((sites) =>
    sites.map((site) => ({ a: lutAt[0].get(site) ?? NONE, b: lutAt[1].get(site) ?? NONE })),
  );
  const networks = mapPair(circuits, ({ network }) => network);
  const annealed = await annealColumns(networks, columns, { seed, rounds: ROUNDS[effort], onProgress });
  for (const design of [0, 1] as const) {
    const rewritten = wiredNetwork({ ...circuits[design], wired: annealed[design] });
    await requireProof(networks[design].name, 'the annealed design', networkToAig(networks[design]), rewritten);
  }
  const designs = mapPair(annealed, (wired, design) => {
    const placed = placedDesign({ ...circuits[design], wired }, PINS, sheet.designs[design].signalAt.length);
    const first = firstLutSignal(networks[design]);
    placed.isInverted.set(sheet.designs[design].isInverted);
    for (const [lut, { isInverted }] of wired.entries()) placed.isInverted[first + lut] ^= Number(isInverted);
    return placed;
  });
  const best = { ...sheet, designs };
  for (const site of sheet.columns.flat()) {
    if (designs.some(({ signalAt }) => signalAt[site] === NONE)) applyEdit(best, { kind: 'fill', site });
  }
  return allFrames(best) <= allFrames(paper) ? best : paper;
}

async function circuitsOf(source: ConfiguredPair | GivenPair) {
  if ('bitstreams' in source) {
    const { picture, decode } = await openShown(source.bitstreams);
    const [a, b] = decode();
    const circuits = mapPair([a, b], (design) => decodedCircuit(picture.device, design));
    return { picture, circuits, values: [a.values, b.values], fixedA: true, signals: undefined, bandOf: () => 0 };
  }
  const { configurations, fixedA, signals } = source;
  const fabric = fabricOf(configurations[0].fabric);
  const { layout, fields } = fabric;
  const values = mapPair(configurations, ({ bits }) => decodeFields(fabric, bits));
  const circuits = mapPair(configurations, (configuration, design) =>
    circuitOf(fabric, values[design], configuration, signals?.[design].names),
  );
  const bandOf = (site: SiteId): number => layout.frames[layout.frameOf(fields.table(site, 0), 0)].band;
  return { picture: fabricPicture(fabric), circuits, values, fixedA, signals, bandOf };
}

async function readPair(source: ConfiguredPair | GivenPair) {
  const { picture, circuits, values, fixedA, signals, bandOf } = await circuitsOf(source);
  const { floorplan } = picture.device;
  const { lutSize } = floorplan.technology;
  const designs = mapPair(circuits, (circuit, design) => {
    const placed = placedDesign(circuit, lutSize, floorplan.siteCount);
    for (let site = 0; site < floorplan.siteCount; site++) {
      const { signal, table } = lutIn(placed, lutSize, site);
      table.set(tableAt(picture.device, values[design], site));
      if (signal !== NONE && signals?.[design].inverted[site]) placed.isInverted[signal] = 1;
    }
    return { ...placed, isFixed: fixedA && design === 0 };
  });

  const columnOf = (site: SiteId): string => `${floorplan.tileX[floorplan.siteTile[site]]} ${bandOf(site)}`;
  const columns = group(upTo(floorplan.siteCount), columnOf);
  const sheet: Worksheet = { lutSize, designs, columns: [...columns.values()] };
  return { sheet, picture, circuits, bandOf };
}

function circuitOf(
  fabric: Fabric,
  values: FieldValues,
  { labels }: Configuration,
  names: readonly string[] | undefined,
): PlacedCircuit {
  const { network, sites, pins } = trace(fabric, values, labels);
  const wired = network.luts.map(({ table }, lut) => {
    const site = sites[lut];
    if (site === NONE) return { inputOfPin: [], table };
    const live = livePinNodes(fabric, values, site);
    const sources = live.map((node) => sourceOf(fabric, values, node));
    const inputOfPin = pinNodes(fabric, values, site).map((node, pin) => {
      const input = pins[lut].findIndex((first) => sources[first] === sources[pin]);
      if (input >= 0) return input;
      const readsZero = node === NONE || (sources[pin] === NONE && live[pin] !== NONE);
      return readsZero ? PIN_OFF : PIN_IGNORED;
    });
    return { inputOfPin, table: tableAt(fabric, values, site) };
  });
  const luts = network.luts.map((lut, i) => ({ ...lut, name: names?.[sites[i]] || lut.name }));
  return { network: { ...network, luts }, sites, wired };
}
