/** How long a patch takes to write. This is a model: unlike frames and flips, it is not counted. */

/** A configuration port that writes whole frames, or non-volatile cells that are written only where they flip. */
export type WriteModel =
  | { readonly title: string; readonly bytesPerSecond: number; readonly overheadBytesPerFrame: number }
  | { readonly title: string; readonly secondsPerFlip: number };

/** An assumption: eight 32-bit words of address, command and check go with each frame. */
const overheadBytesPerFrame = 32;

export const WRITE_MODELS = {
  'virtex-2': { title: 'Virtex-II ICAP, 66 MB/s', bytesPerSecond: 66e6, overheadBytesPerFrame },
  '7-series': { title: '7-series ICAP, 400 MB/s', bytesPerSecond: 400e6, overheadBytesPerFrame },
  jtag: { title: 'JTAG, 8 MB/s', bytesPerSecond: 8e6, overheadBytesPerFrame },
  // An assumption too, of the order of one write to a phase-change cell.
  'non-volatile': { title: 'Non-volatile, 100 ns a flip', secondsPerFlip: 100e-9 },
} as const satisfies Record<string, WriteModel>;

export type WriteModelName = keyof typeof WRITE_MODELS;

export const DEFAULT_WRITE_MODEL: WriteModelName = 'virtex-2';

export function writeSeconds(
  model: WriteModel,
  written: Readonly<Record<'frames' | 'bytes' | 'flips', number>>,
): number {
  if ('secondsPerFlip' in model) return written.flips * model.secondsPerFlip;
  return (written.bytes + written.frames * model.overheadBytesPerFrame) / model.bytesPerSecond;
}
