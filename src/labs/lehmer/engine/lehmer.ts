/** Whole configurations with bits in the order of their LUTs' pins. Each result is checked and proved equal to its input. */

import { strToU8 } from 'fflate';
import { countDifference, type Difference } from '../../../core/bits/difference.ts';
import { networkToAig } from '../../../core/logic/network-to-aig.ts';
import { aboutFile, assertLegal } from '../../../core/support/errors.ts';
import { analyzeRouted } from '../../../core/timing/routed.ts';
import { checkConfiguration } from '../../../devices/fabric/bits/check.ts';
import { checkedValues } from '../../../devices/fabric/bits/checked-values.ts';
import { type Configuration, decodeFields, encodeFields } from '../../../devices/fabric/bits/configuration.ts';
import { lift } from '../../../devices/fabric/bits/lift.ts';
import { readBack } from '../../../devices/fabric/bits/read-back.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import { toFemtoseconds } from '../../../flow/presentation/figures.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { requireProof } from '../../../flow/verify.ts';
import { decodeBytewise } from '../../../formats/text.ts';
import { chainTables } from './chain.ts';
import { readPacked, storedTableBits, writePacked } from './lehmer-text.ts';
import { readMark, writeMark } from './watermark.ts';

export interface NamedConfiguration {
  readonly fileName: string;
  readonly configuration: Configuration;
}

/** Reordering costs time where a LUT's pins differ in speed. */
export interface Reordering {
  readonly criticalPathNsBefore: number;
  readonly criticalPathNsAfter: number;
  readonly proved: true;
}

/** Before is the plain configuration, and after is the packed one. */
export interface PackedSize {
  /** All of the fabric's, used or not. */
  readonly luts: number;
  /** The LUTs whose lowest addresses no other could carry. */
  readonly wholeLuts: number;
  readonly lutBitsBefore: number;
  readonly lutBitsAfter: number;
  readonly bitsBefore: number;
  readonly bitsAfter: number;
}

export type PackReport = PackedSize & Reordering;

export interface Packed {
  readonly report: PackReport;
  readonly text: string;
  /** What the text unpacks to. */
  readonly configuration: Configuration;
}

export async function packConfiguration(source: NamedConfiguration): Promise<Packed> {
  const { fileName, configuration: original } = source;
  const fabric = fabricOf(original.fabric);
  const values = aboutFile(fileName, () => checkedValues(fabric, original));
  const whole = chainTables(fabric, values);
  const text = writePacked({ ...original, bits: encodeFields(fabric, values) }, whole);
  const { report, configuration } = unpackConfiguration({ name: fileName, bytes: strToU8(text) });
  return { report: { ...report, ...(await verifyReordering(source, configuration)) }, text, configuration };
}

export function unpackConfiguration({ name, bytes }: DesignFile): { report: PackedSize; configuration: Configuration } {
  const { configuration, wholeLuts } = readPacked(name, bytes);
  const fabric = fabricOf(configuration.fabric);
  const luts = fabric.floorplan.siteCount;
  const [lutBitsBefore, lutBitsAfter] = [luts, wholeLuts].map((whole) => storedTableBits(fabric, whole));
  const bitsBefore = fabric.layout.bitCount;
  const bitsAfter = bitsBefore - lutBitsBefore + lutBitsAfter;
  return { report: { lutBitsBefore, lutBitsAfter, luts, wholeLuts, bitsBefore, bitsAfter }, configuration };
}

export interface Marked {
  readonly report: Reordering & { readonly bytes: number; readonly luts: number };
  readonly configuration: Configuration;
}

export async function markConfiguration(source: NamedConfiguration, text: string): Promise<Marked> {
  const { fileName, configuration: original } = source;
  const fabric = fabricOf(original.fabric);
  const message = strToU8(text);
  const values = aboutFile(fileName, () => checkedValues(fabric, original));
  const luts = aboutFile(fileName, () => writeMark(fabric, values, original.labels, message));
  const configuration = { ...original, bits: encodeFields(fabric, values) };
  return { report: { bytes: message.length, luts, ...(await verifyReordering(source, configuration)) }, configuration };
}

/** Undefined if the configuration has no mark. */
export function markOf({ fileName, configuration }: NamedConfiguration): string | undefined {
  const fabric = fabricOf(configuration.fabric);
  const message = aboutFile(fileName, () =>
    readMark(fabric, checkedValues(fabric, configuration), configuration.labels),
  );
  return message && decodeBytewise(message);
}

export interface PackingCost {
  readonly before: Difference;
  readonly after: Difference;
}

/** What it takes to turn one configuration into another of the same fabric, as they are and once both are packed. */
export async function costOfPacking(from: NamedConfiguration, to: NamedConfiguration): Promise<PackingCost> {
  const [a, b] = [await packConfiguration(from), await packConfiguration(to)];
  const fabric = fabricOf(from.configuration.fabric);
  return {
    before: countDifference(fabric, from.configuration.bits, to.configuration.bits),
    after: countDifference(fabric, a.configuration.bits, b.configuration.bits),
  };
}

async function verifyReordering(source: NamedConfiguration, result: Configuration): Promise<Reordering> {
  const { fileName, configuration: original } = source;
  const fabric = fabricOf(original.fabric);
  const criticalPathNs = ({ bits, labels }: Configuration): number =>
    toFemtoseconds(analyzeRouted(fabric.graph, lift(fabric, decodeFields(fabric, bits), labels)).criticalPathNs);
  const criticalPathNsBefore = aboutFile(fileName, () => criticalPathNs(original));
  assertLegal('configuration', checkConfiguration(fabric, decodeFields(fabric, result.bits), result.labels));
  await requireProof(fileName, 'the reordered configuration', networkToAig(readBack(original)), readBack(result));
  return { criticalPathNsBefore, criticalPathNsAfter: criticalPathNs(result), proved: true };
}
