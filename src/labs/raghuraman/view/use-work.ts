import { proxy } from 'comlink';
import { useMemo, useState } from 'react';
import { useIsCompiled } from '../../../app/state/jobs/use-compiled.tsx';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { useScope } from '../../../app/state/scopes.ts';
import { useOptions } from '../../../app/state/settings.ts';
import { type Edit, withEdits } from '../engine/worksheet/edits.ts';
import type { Worksheet } from '../engine/worksheet/worksheet.ts';
import type { SheetSource } from '../engine/worksheet/worksheets.ts';
import { inputsOfWork, NO_WORK, startsFromBest, type Track, useWork, type Work } from './store.ts';
import { WORKER } from './worker.ts';

export type WorkInHand = ReturnType<typeof useWorkOn>;

/** Edits from a link may have been made on the bits of another release. */
function canBeMade(edits: readonly Edit[], sheet: Worksheet): boolean {
  try {
    withEdits(sheet, edits);
    return true;
  } catch {
    return false;
  }
}

/** The worksheet as the chosen track leaves it at the chosen step, and the means to go on from there. */
export function useWorkOn(inputs: string, source: SheetSource, start: Worksheet, column: number) {
  const options = useOptions();
  const { seed, effort } = options;
  const [progress, setProgress] = useState(0);
  const paper = useWorkerJob(WORKER, ['paper-stages', inputs], 'at once', (api) => api.paperStages(start));
  const best = useWorkerJob(WORKER, ['best-sheet', inputs, seed, effort], 'at once', (api) =>
    api.bestSheet(
      source,
      { seed, effort },
      proxy((fraction: number) => setProgress(Math.floor(100 * fraction))),
    ),
  );

  const kind = 'luts' in source ? 'typed' : 'designs';
  const isFinal = useIsCompiled();
  const ofDesigns = useScope(kind === 'typed' ? 'typed differences' : 'differences', inputs, isFinal);
  const scope = kind === 'typed' ? inputs : ofDesigns;
  const kept = useWork((state) => state[kind]);
  const applies = useMemo(() => {
    if (kept === undefined || kept.inputs !== inputsOfWork(kept, scope, options)) return false;
    if (startsFromBest(kept) && best.result === undefined) return false;
    return canBeMade(kept.hand.edits, (kept.hand.from === 'best' && best.result) || start);
  }, [kept, scope, options, best.result, start]);
  const work = (applies && kept) || NO_WORK;
  const change = (changed: Partial<Work>): void => {
    const next = { ...work, ...changed };
    useWork.setState({ [kind]: { ...next, inputs: inputsOfWork(next, scope, options) } });
  };

  const { track, hand } = work;
  const stages = paper.result?.[column];
  const edits = useMemo(
    () => ({ hand: hand.edits, paper: stages?.flatMap((stage) => stage.edits) ?? [], best: [] })[track],
    [track, hand, stages],
  );
  const from = track === 'hand' ? hand.from : track === 'best' ? 'best' : 'start';
  const base = (from === 'best' && best.result) || start;
  const position = Math.min(work.position, edits.length);
  const sheet = useMemo(() => withEdits(base, edits.slice(0, position)), [base, edits, position]);
  return {
    sheet,
    start,
    track,
    hand,
    edits,
    position,
    paper,
    best,
    bestPercent: progress,
    show: (shown: Track, at: number) => change({ track: shown, position: at }),
    /** Whatever is on show becomes the user's own, and the steps after it are dropped. */
    edit: (edit: Edit) =>
      change({ track: 'hand', position: position + 1, hand: { from, edits: [...edits.slice(0, position), edit] } }),
    reset: () => change(NO_WORK),
  };
}
