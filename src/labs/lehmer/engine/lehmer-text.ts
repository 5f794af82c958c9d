/** Packed configurations as text: the frames but the LUTs', then the tables without their lowest addresses. See docs/papers.md. */

import { TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import { aboutFile, inputError } from '../../../core/support/errors.ts';
import { type Configuration, decodeFields, encodeFields } from '../../../devices/fabric/bits/configuration.ts';
import { type Fabric, fabricOf } from '../../../devices/fabric/fabric.ts';
import { writeFrames } from '../../../devices/fabric/formats/configuration-text.ts';
import { checksum } from '../../../devices/fabric/formats/patch-text.ts';
import { type Dialect, readFrameFile } from '../../../devices/fabric/formats/read-configuration.ts';
import { quote } from '../../../formats/text.ts';
import { regenerateTables } from './chain.ts';
import { bitsInOrder } from './code.ts';

const PACKED: Dialect = {
  magic: 'framewise-lehmer',
  version: 1,
  title: 'a packed configuration',
  keywords: ['whole', 'tables'],
};

const DIGITS_PER_LINE = 96;

/** The table bits that a packed file holds. */
export function storedTableBits({ floorplan, architecture }: Fabric, wholeTables: number): number {
  const { siteCount } = floorplan;
  return (siteCount << architecture.lutSize) - (siteCount - wholeTables) * bitsInOrder(architecture.lutSize);
}

/** Calls `visit` for each stored bit in turn, with its place in the configuration and in the file's stream. */
function forEachStoredBit(
  fabric: Fabric,
  whole: ReadonlySet<SiteId>,
  visit: (index: number, at: number) => void,
): void {
  const { floorplan, architecture, fields, layout } = fabric;
  const omitted = bitsInOrder(architecture.lutSize);
  for (let site = 0, at = 0; site < floorplan.siteCount; site++) {
    for (let address = whole.has(site) ? 0 : omitted; address < 1 << architecture.lutSize; address++) {
      const field = fields.table(site, Math.floor(address / TABLE_FIELD_BITS));
      visit(layout.bitIndex(field, address % TABLE_FIELD_BITS), at++);
    }
  }
}

/** The configuration's tables must be chained, but for the `whole` ones. */
export function writePacked(configuration: Configuration, whole: readonly SiteId[]): string {
  const fabric = fabricOf(configuration.fabric);
  const digits = new Uint8Array(Math.ceil(storedTableBits(fabric, whole.length) / 4));
  forEachStoredBit(fabric, new Set(whole), (index, at) => {
    digits[at >> 2] |= ((configuration.bits[index >> 3] >> (index & 7)) & 1) << (at & 3);
  });
  const lines = whole.map((site) => `whole ${site}\n`);
  for (let first = 0; first < digits.length; first += DIGITS_PER_LINE) {
    const hex = Array.from(digits.subarray(first, first + DIGITS_PER_LINE), (digit) => digit.toString(16));
    lines.push(`tables ${hex.join('')}\n`);
  }
  const frames = fabric.layout.frames.filter(({ kind }) => kind !== 'lut');
  const head = writeFrames(
    configuration,
    frames,
    [`gives ${checksum(configuration)}`],
    `${PACKED.magic} ${PACKED.version}`,
  );
  return head + lines.join('');
}

export function readPacked(fileName: string, bytes: Uint8Array): { configuration: Configuration; wholeLuts: number } {
  const { configuration: partial, gives, others } = readFrameFile(fileName, bytes, PACKED);
  const fabric = fabricOf(partial.fabric);
  const whole = new Set<SiteId>();
  let hex = '';
  for (const { line, keyword, rest } of others) {
    if (keyword === 'tables') {
      if (/[^\da-f]/i.test(rest)) throw inputError(fileName, line, 'tables must be hexadecimal digits');
      hex += rest;
    } else if (/^\d+$/.test(rest) && Number(rest) < fabric.floorplan.siteCount) whole.add(Number(rest));
    else
      throw inputError(fileName, line, `there is no site ${quote(rest)}; the fabric has ${fabric.floorplan.siteCount}`);
  }
  const expected = Math.ceil(storedTableBits(fabric, whole.size) / 4);
  if (hex.length !== expected)
    throw inputError(fileName, undefined, `the tables have ${hex.length} digits, and the fabric needs ${expected}`);
  forEachStoredBit(fabric, whole, (index, at) => {
    partial.bits[index >> 3] |= ((Number.parseInt(hex[at >> 2], 16) >> (at & 3)) & 1) << (index & 7);
  });
  const values = aboutFile(fileName, () => decodeFields(fabric, partial.bits));
  regenerateTables(fabric, values, whole);
  const configuration = { ...partial, bits: encodeFields(fabric, values) };
  if (checksum(configuration) !== gives)
    throw inputError(
      fileName,
      undefined,
      'the file is damaged or cut short: the result does not have its "gives" checksum',
    );
  return { configuration, wholeLuts: whole.size };
}
