/** What the user has chosen in the annealing view. With the designs and settings, it fixes all that is shown. */

import { create } from 'zustand';
import { OPTIONS } from '../../../flow/options.ts';
import type { AnnealChoices, AnnealRun } from '../../../flow/watch/anneal-race.ts';
import type { AnnealUnit, Breakpoints } from '../../../flow/watch/anneal-steps.ts';
import type { Drag } from '../../../flow/watch/drag.ts';

export type Flylines = 'none' | 'critical' | 'all';

interface Annealing {
  /** Stands for the inputs that `at`, the edits and the draft belong to. */
  readonly scope: string;
  readonly at: number;
  /** One, or two that race. */
  readonly runs: readonly AnnealRun[];
  /** A move by hand that is priced, and neither kept nor dropped yet. */
  readonly draft: (Drag & { readonly run: number }) | undefined;
  readonly unit: AnnealUnit;
  readonly flylines: Flylines;
  readonly breakpoints: Omit<Breakpoints, 'block'> & { readonly block?: string };
  /** The breakpoint that `at` was reached by. */
  readonly stoppedBy: keyof Breakpoints | undefined;
}

export const SCHEDULE_RANGES = {
  tradeOff: OPTIONS.tradeOff.kind.range,
  criticalityExponent: OPTIONS.criticalityExponent.kind.range,
  cooling: [0.1, 0.99],
  heat: [0.01, 100],
  pace: [0.1, 20],
} as const;

const PLAIN_RUN: AnnealRun = { choices: {}, edits: [] };

export const useAnnealing = create<Annealing>(() => ({
  scope: '',
  at: 0,
  runs: [PLAIN_RUN],
  draft: undefined,
  unit: 'move',
  flylines: 'critical',
  breakpoints: {},
  stoppedBy: undefined,
}));

const { getState, setState } = useAnnealing;

export function seek(at: number, stoppedBy?: keyof Breakpoints): void {
  setState({ at: Math.round(at), draft: undefined, stoppedBy });
}

/** Other inputs keep the schedules and breakpoints, and start from the first move. */
export function enterScope(scope: string): void {
  if (scope === getState().scope) return;
  setState(({ runs }) => ({ scope, runs: runs.map(({ choices }) => ({ choices, edits: [] })) }));
  seek(0);
}

export function setRuns(runs: readonly AnnealRun[]): void {
  setState({ runs, draft: undefined, stoppedBy: undefined });
}

export function resetRuns(): void {
  setRuns([PLAIN_RUN]);
}

/** Moves by hand were made in the anneal as it was, so they go. */
export function choose(run: number, change: AnnealChoices): void {
  const { runs } = getState();
  setRuns(runs.with(run, { choices: { ...runs[run].choices, ...change }, edits: [] }));
}

/** The anneal goes on differently from here, so later moves by hand go. */
export function keepDraft(at: number): void {
  const { runs, draft } = getState();
  if (draft === undefined) return;
  const { run, ...drag } = draft;
  const edits = [...runs[run].edits.filter((edit) => edit.at <= at), { ...drag, at }];
  setRuns(runs.with(run, { ...runs[run], edits }));
}

export function undoEdit(run: number): void {
  const { runs } = getState();
  setRuns(runs.with(run, { ...runs[run], edits: runs[run].edits.slice(0, -1) }));
}
