/** Worksheets of difference functions from real configurations, and the best that Framewise makes of one. */

import { livePinNodes, pinNodes, sourceOf, tableAt } from '../../../../core/bits/follow.ts';
import type { FieldId, FieldValues } from '../../../../core/device/bit-layout.ts';
import { TABLE_FIELD_BITS } from '../../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../../core/device/site-grid.ts';
import { firstLutSignal } from '../../../../core/logic/network.ts';
import { networkToAig } from '../../../../core/logic/network-to-aig.ts';
import { NONE } from '../../../../core/support/id.ts';
import { Random } from '../../../../core/support/random.ts';
import { type Configuration, decodeFields } from '../../../../devices/fabric/bits/configuration.ts';
import { trace } from '../../../../devices/fabric/bits/read-back.ts';
import { type Fabric, fabricOf } from '../../../../devices/fabric/fabric.ts';
import type { ColumnFrame } from '../../../../devices/fabric/frames.ts';
import type { SignalNames } from '../../../../devices/fabric/pictures/decode-design.ts';
import { siteName } from '../../../../devices/fabric/pictures/decode-design.ts';
import type { CompileOptions } from '../../../../flow/options.ts';
import { requireProof } from '../../../../flow/verify.ts';
import { annealColumns } from '../anneal-columns.ts';
import { ROUNDS } from '../columns.ts';
import { mapPair, type Pair } from '../sites.ts';
import { PINS } from '../wirings.ts';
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

export type SheetSource = ConfiguredPair | TypedColumn;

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

export function openSheet(source: SheetSource): OpenedSheet {
  if ('luts' in source) return { sheet: typedSheet(source), places: undefined };
  const { sheet, fabric } = readConfigured(source);
  const { layout, fields, floorplan } = fabric;
  const forEachBit = (find: (field: FieldId, bit: number) => number): Int32Array =>
    new Int32Array(floorplan.siteCount << sheet.lutSize).map((_, at) => {
      const address = at % (1 << sheet.lutSize);
      return find(
        fields.table(at >> sheet.lutSize, Math.floor(address / TABLE_FIELD_BITS)),
        address % TABLE_FIELD_BITS,
      );
    });
  const columns = sheet.columns.map(([site]) => {
    const { column, band } = firstFrameOf(fabric, site);
    return { tileX: column, band };
  });
  const bits = forEachBit((field, bit) => layout.bitIndex(field, bit));
  const frames = forEachBit((field, bit) => layout.frameOf(field, bit));
  const siteNames = Array.from({ length: floorplan.siteCount }, (_, site) => siteName(fabric, site));
  return { sheet, places: { columns, siteNames, bits, frames } };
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
  const { sheet, circuits } = 'luts' in source ? { sheet: typedSheet(source) } : readConfigured(source);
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

function readConfigured({ configurations, fixedA, signals }: ConfiguredPair) {
  const fabric = fabricOf(configurations[0].fabric);
  const { architecture, floorplan } = fabric;
  const values = mapPair(configurations, ({ bits }) => decodeFields(fabric, bits));
  const circuits = mapPair(configurations, (configuration, design) =>
    circuitOf(fabric, values[design], configuration, signals?.[design].names),
  );
  const designs = mapPair(circuits, (circuit, design) => {
    const placed = placedDesign(circuit, architecture.lutSize, floorplan.siteCount);
    for (let site = 0; site < floorplan.siteCount; site++) {
      const { signal, table } = lutIn(placed, architecture.lutSize, site);
      table.set(tableAt(fabric, values[design], site));
      if (signal !== NONE && signals?.[design].inverted[site]) placed.isInverted[signal] = 1;
    }
    return { ...placed, isFixed: fixedA && design === 0 };
  });

  const columns = new Map<string, SiteId[]>();
  for (let site = 0; site < floorplan.siteCount; site++) {
    const { column, band } = firstFrameOf(fabric, site);
    const key = `${column} ${band}`;
    if (!columns.has(key)) columns.set(key, []);
    columns.get(key)?.push(site);
  }
  const sheet: Worksheet = { lutSize: architecture.lutSize, designs, columns: [...columns.values()] };
  return { sheet, fabric, circuits };
}

function firstFrameOf({ layout, fields }: Fabric, site: SiteId): ColumnFrame {
  return layout.frames[layout.frameOf(fields.table(site, 0), 0)];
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
