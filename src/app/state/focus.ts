/** Which of the compiled configurations the views and the inspector are about. */
import { create } from 'zustand';
import type { LayoutChoice } from '../../devices/fabric/pictures/relayout.ts';
import type { OutcomeName } from '../../flow/presentation/labels.ts';
import { select, useSelection } from './selection.ts';

/** The two designs whose transition the views show. */
export interface Pair {
  readonly from: number;
  readonly to: number;
}

interface Focus {
  readonly outcome: OutcomeName;
  readonly pair: Pair;
  /** A frame layout to try, in place of the one that the designs were compiled for. */
  readonly layout: LayoutChoice | undefined;
  /** The order in which the chip holds the designs, for wear; by default each in turn. */
  readonly cycle: string | undefined;
  readonly rounds: number;
}

export const DEFAULT_ROUNDS = 100;
const OF_ONE_JOB = { pair: { from: 0, to: 1 }, layout: undefined, cycle: undefined };

export const useFocus = create<Focus>(() => ({ outcome: 'optimized', rounds: DEFAULT_ROUNDS, ...OF_ONE_JOB }));

/** Frames and bits have other numbers in another layout. */
export function setLayout(layout: LayoutChoice | undefined): void {
  const kind = useSelection.getState().selected?.kind;
  if (layout !== useFocus.getState().layout && (kind === 'frame' || kind === 'bit')) select(undefined);
  useFocus.setState({ layout });
}

let placesKey: string | undefined;

/** Other designs or settings make another fabric. Only a signal's name still means the same. */
export function forgetPlaces(workKey: string): void {
  if (workKey === placesKey) return;
  placesKey = workKey;
  if (useSelection.getState().selected?.kind !== 'signal') select(undefined);
  useFocus.setState(OF_ONE_JOB);
}
