/** An experiment's runs, by the value that they were made at. */
import { groups } from 'd3-array';
import type { KnobValue } from '../../../flow/experiment/experiment.ts';
import { FIGURE_FACTS, type Figure, type Run } from '../../../flow/experiment/figures.ts';
import { OUTCOME_LABELS, OUTCOMES } from '../../../flow/presentation/labels.ts';

export interface Point {
  readonly value: KnobValue;
  /** Along the axis. Names and seeds have no distance between them, so they stand evenly. */
  readonly x: number;
  readonly runs: readonly Run[];
}

export function pointsOf(runs: readonly Run[], areSeeds: boolean): Point[] {
  return groups(runs, ({ value }) => value).map(([value, runs], index) => ({
    value,
    runs,
    x: typeof value === 'string' || areSeeds ? index : value,
  }));
}

/** A name for each outcome in which the figure can differ; none where there is only one. */
export function outcomeNames(figure: Figure, designCount: number): (string | undefined)[] {
  return designCount === 1 || FIGURE_FACTS[figure].ofSet === 'shared'
    ? [undefined]
    : OUTCOMES.map((outcome) => OUTCOME_LABELS[outcome]);
}

export function unitOf(figure: Figure, designCount: number): string {
  const { unit, ofSet } = FIGURE_FACTS[figure];
  if (designCount === 1) return unit;
  return ofSet === 'total' ? `${unit}, all designs` : ofSet === 'largest' ? `${unit}, worst design` : unit;
}
