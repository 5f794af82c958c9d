import { designLetter, STAGE_LABELS } from '../../flow/presentation/labels.ts';
import type { Progress } from '../../flow/reports.ts';

const BAR_CELLS = 16;
const CLEAR_LINE = '\r\x1b[K';

function bar({ stage, design, fraction }: Progress): string {
  const filled = Math.round(BAR_CELLS * Math.min(1, Math.max(0, fraction)));
  const who = design === undefined ? '' : `${designLetter(design)} `;
  return `${who}${STAGE_LABELS[stage].padEnd(5)} ${'█'.repeat(filled)}${'░'.repeat(BAR_CELLS - filled)}`;
}

/** A line that stays, in place of the bar if there is one. */
export function printWarning(sentence: string): void {
  process.stderr.write(`${showsBar() ? CLEAR_LINE : ''}framewise: ${sentence}\n`);
}

function showsBar(): boolean {
  return process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/** Shows a job's progress on one line of standard error, if that is a terminal, and clears it afterwards. */
export async function withProgressBar<Result>(
  job: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!showsBar()) return job();
  const latest = new Map<number | undefined, Progress>();
  let shown = '';
  try {
    return await job((progress) => {
      // The designs' own bars give way to the joint one, and the other way round.
      if (progress.design === undefined) latest.clear();
      else latest.delete(undefined);
      latest.set(progress.design, progress);
      const bars = [...latest.values()].sort((a, b) => (a.design ?? 0) - (b.design ?? 0)).map(bar);
      const line = bars.join('   ').slice(0, (stderr.columns || 80) - 1);
      if (line !== shown) stderr.write(CLEAR_LINE + line);
      shown = line;
    });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
