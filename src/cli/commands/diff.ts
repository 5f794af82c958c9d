import { shellWord } from '../../core/support/shell-word.ts';
import { DELTA_FILES, type Diff, diffFiles } from '../../flow/diff.ts';
import { formatCount } from '../../flow/presentation/figures.ts';
import { jsonText } from '../../flow/presentation/files.ts';
import { checkOutput, readInput, within, writeOutputs } from '../kit/files.ts';
import { noteLines, type OutputFlags, printResult, table, wroteLines } from '../kit/output.ts';
import { UsageError } from '../kit/values.ts';

interface Flags extends OutputFlags {
  readonly out?: string;
  readonly image?: readonly string[];
  readonly tiles: number;
}

function totals({ report: { title, frames, frameCount, flips, bitCount, ram, flash, delta } }: Diff): string[] {
  const rows: [string, number, number?][] = [
    ['Frames', frames, frameCount],
    ['Flips', flips, bitCount],
  ];
  if (ram) rows.push(['Block RAMs', ram.blocks, ram.blockCount], ['Flips in RAM contents', ram.flips]);
  if (flash) {
    rows.push([`Flash pages of ${flash.pageBytes} bytes`, flash.pages, flash.pageCount]);
    rows.push([`Flash sectors of ${flash.sectorBytes / 1024} KiB`, flash.sectors, flash.sectorCount]);
  }
  if (delta) rows.push([`Bytes of a delta (zstd -${delta.level} --patch-from)`, delta.bytes, flash?.bytes]);
  return table(
    [title, 'differ', 'of'],
    rows.map(([what, count, all]) => [what, formatCount(count), all === undefined ? '' : formatCount(all)]),
  );
}

function describe(diff: Diff, { out, tiles }: Flags): string[][] {
  const { flips, flipsByKind, flipsByTile, delta, notes } = diff.report;
  const flipsTable = (title: string, rows: readonly (readonly [string, number])[]): string[] =>
    rows.length === 0
      ? []
      : table(
          [title, 'flips', 'share'],
          rows.map(([what, count]) => [what, formatCount(count), `${((100 * count) / flips).toFixed(1)}%`]),
        );
  const kinds = Object.entries(flipsByKind).filter(([, count]) => count > 0);
  const worst = flipsByTile.toSorted((a, b) => b.flips - a.flips).slice(0, tiles);
  const path = (name: string): string => shellWord(within(out ?? '', name));
  return [
    totals(diff),
    flipsTable(
      'Kind',
      kinds.map(([kind, count]) => [diff.kindLabels[kind], count]),
    ),
    flipsTable(
      worst.length < flipsByTile.length ? `Tile (${worst.length} of ${formatCount(flipsByTile.length)})` : 'Tile',
      worst.map(({ x, y, kind, flips }) => [`${kind} ${x} ${y}`, flips]),
    ),
    noteLines(notes),
    [
      ...wroteLines(out),
      ...(out !== undefined && delta
        ? [`To apply the delta: zstd -d --patch-from ${path(DELTA_FILES.a)} ${path(DELTA_FILES.delta)} -o new.bin`]
        : []),
    ],
  ];
}

export async function run(pathA: string, pathB: string, flags: Flags): Promise<void> {
  const [imageA, imageB = imageA, extra] = flags.image ?? [];
  if (extra !== undefined) throw new UsageError('--image takes one name for both files, or two');
  checkOutput(flags.out, 'folder');
  const diff = await diffFiles({ ...readInput(pathA), image: imageA }, { ...readInput(pathB), image: imageB });
  if (flags.out !== undefined)
    writeOutputs([...diff.files(), { path: 'diff.json', text: jsonText(diff.report) }], flags.out);
  printResult(flags, diff.report, () => describe(diff, flags));
}
