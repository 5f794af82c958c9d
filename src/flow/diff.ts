/** Compares two configurations or bitstreams of one device, as they are. */
import { FramewiseError } from '../core/support/errors.ts';
import { familyOf } from '../devices/families.ts';
import type { ChosenFile, FileDifference } from '../formats/file-family.ts';
import { unpack } from '../formats/unpack.ts';
import { zstdDelta } from '../formats/zstd-delta.ts';

/** What the usual SPI flash writes at once, and the least that it erases. */
const PAGE_BYTES = 256;
const SECTOR_BYTES = 4096;
const ERASED = 0xff;

export const DELTA_FILES = { a: 'a-image.bin', b: 'b-image.bin', delta: 'a-to-b.zst' };

export interface FlashDifference {
  /** Of B's image. */
  readonly bytes: number;
  readonly pageBytes: number;
  readonly pages: number;
  readonly pageCount: number;
  readonly sectorBytes: number;
  readonly sectors: number;
  readonly sectorCount: number;
}

export interface DiffReport extends Omit<FileDifference, 'images' | 'files' | 'kindLabels'> {
  readonly flash?: FlashDifference;
  readonly delta?: { readonly kind: 'zstd'; readonly level: number; readonly bytes: number };
}

export interface Diff extends Pick<FileDifference, 'files' | 'kindLabels'> {
  readonly report: DiffReport;
}

/** Each image starts a sector, and has erased flash after it. */
export function flashDifference(a: Uint8Array, b: Uint8Array): FlashDifference {
  const length = Math.max(a.length, b.length);
  const [pages, sectors] = [new Set<number>(), new Set<number>()];
  for (let at = 0; at < length; at++) {
    if ((a[at] ?? ERASED) === (b[at] ?? ERASED)) continue;
    pages.add(Math.floor(at / PAGE_BYTES));
    sectors.add(Math.floor(at / SECTOR_BYTES));
  }
  return {
    bytes: b.length,
    pageBytes: PAGE_BYTES,
    pages: pages.size,
    pageCount: Math.ceil(length / PAGE_BYTES),
    sectorBytes: SECTOR_BYTES,
    sectors: sectors.size,
    sectorCount: Math.ceil(length / SECTOR_BYTES),
  };
}

export async function diffFiles(fileA: ChosenFile, fileB: ChosenFile): Promise<Diff> {
  const [a, b] = [fileA, fileB].map((file) => ({ ...file, bytes: unpack(file.name, file.bytes) }));
  const [family, other] = [a, b].map(familyOf);
  if (family !== other)
    throw new FramewiseError(
      `${a.name} is ${family.title} and ${b.name} ${other.title}; only files of one device can be compared`,
    );
  const { images, files, kindLabels, notes, ...counts } = await (await family.tools()).diff(a, b);
  if (images === undefined) return { report: { ...counts, notes }, kindLabels, files };
  const { level, bytes } = await zstdDelta(...images);
  return {
    report: {
      ...counts,
      flash: flashDifference(...images),
      delta: { kind: 'zstd', level, bytes: bytes.length },
      notes,
    },
    kindLabels,
    files: () => [
      ...files(),
      { path: DELTA_FILES.a, text: images[0] },
      { path: DELTA_FILES.b, text: images[1] },
      { path: DELTA_FILES.delta, text: bytes },
    ],
  };
}
