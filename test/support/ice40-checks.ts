/** What must hold of each built design, for the tests and the benchmark: our answer beside an outside tool's. */
import { readFileSync } from 'node:fs';
import { readBitstream } from '../../src/devices/ice40/bitstream/read-bitstream.ts';
import { writeAsc } from '../../src/devices/ice40/bitstream/write-asc.ts';
import { writeBin } from '../../src/devices/ice40/bitstream/write-bin.ts';
import { diffFiles } from '../../src/flow/diff.ts';
import { readBackFile } from '../../src/flow/read-back.ts';
import { iceboxVerilog, pllOf, simulateBeside, textDifference } from './ice40-judges.ts';
import { type BuiltDesign, builtDesign, ICE40_DESIGNS, iceunpack } from './icestorm.ts';

export interface Check {
  readonly found: unknown;
  readonly expected: unknown;
}

export const fileAt = (path: string) => ({ name: path, bytes: readFileSync(path) });

/** The next design for the same die. */
export function partnerOf({ name, die }: BuiltDesign): BuiltDesign {
  const names = ICE40_DESIGNS.filter((design) => design.die === die).map((design) => design.name);
  return builtDesign(names[(names.indexOf(name) + 1) % names.length]);
}

export async function checkCounts(a: BuiltDesign, b: BuiltDesign): Promise<Check> {
  const { frames, flips, ram, flipsByTile, flipsByKind } = (await diffFiles(fileAt(a.bin), fileAt(b.asc))).report;
  const expected = textDifference(iceunpack(a.bin), iceunpack(b.bin));
  return {
    found: {
      frames,
      flips,
      ramFlips: ram?.flips,
      flipsByTile: Object.fromEntries(flipsByTile.map(({ kind, x, y, flips }) => [`${kind} ${x} ${y}`, flips])),
      ofKnownKinds: Object.values(flipsByKind).reduce((sum, count) => sum + count) - flipsByKind.unknown,
    },
    expected: { ...expected, ofKnownKinds: expected.flips },
  };
}

export function checkRoundTrip({ asc, bin }: BuiltDesign): Check {
  const [fromText, fromBytes] = [asc, bin].map((path) => readBitstream(path, readFileSync(path)).bitstream);
  const bytes = readFileSync(bin);
  return {
    found: [
      bytes.equals(writeBin(fromText)),
      bytes.equals(writeBin(fromBytes)),
      writeAsc(fromBytes) === iceunpack(bin),
    ],
    expected: [true, true, true],
  };
}

/** From the bits alone, and with the package left for the PCF to tell. */
export async function checkReadBack(design: BuiltDesign): Promise<Check> {
  const { text, report } = await readBackFile(fileAt(design.bin), { pcf: fileAt(design.pcf) });
  return {
    found: { ...simulateBeside(design, text), unexplained: report?.unexplained, problems: report?.problems },
    expected: { mismatches: 0, idleBits: design.constantBits ?? 0, unexplained: [], problems: [] },
  };
}

export function hasPll({ source }: BuiltDesign): boolean {
  return readFileSync(source, 'utf8').includes('SB_PLL40');
}

export async function checkPll({ asc, bin }: BuiltDesign): Promise<Check> {
  const { text } = await readBackFile(fileAt(bin));
  return { found: pllOf(text) ?? 'none', expected: pllOf(iceboxVerilog(asc)) };
}
