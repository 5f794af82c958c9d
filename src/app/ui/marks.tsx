/** The small marks that mean the same in every view. */
import type { ReactNode } from 'react';
import { designLetter, OUTCOME_LABELS, OUTCOMES } from '../../flow/presentation/labels.ts';

/** The colours that designs take in turn, as names of the theme's variables. */
const DESIGN_COLOURS = ['design-a', 'design-b', 'design-c', 'design-d'];

export function designColour(design: number): string {
  return DESIGN_COLOURS[design % DESIGN_COLOURS.length];
}

export function DesignBadge({ design }: { design: number }): ReactNode {
  return (
    <span className="design-badge" style={{ background: `var(--${designColour(design)})` }}>
      {designLetter(design)}
    </span>
  );
}

interface LegendProps {
  readonly items: readonly (readonly [colour: string, meaning: string])[];
  /** More list items. */
  readonly children?: ReactNode;
}

export function Legend({ items, children }: LegendProps): ReactNode {
  return (
    <ul className="legend">
      {items.map(([colour, meaning]) => (
        <li key={meaning}>
          <span className="swatch" style={{ background: `var(--${colour})` }} />
          {meaning}
        </li>
      ))}
      {children}
    </ul>
  );
}

export function OutcomeLegend(): ReactNode {
  return <Legend items={OUTCOMES.map((outcome) => [outcome, OUTCOME_LABELS[outcome]])} />;
}

/** A share of `whole`, as a CSS length. */
export function shareOf(part: number, whole: number): string {
  return `${whole > 0 ? (100 * part) / whole : 0}%`;
}

/** The conventional figure above the optimized one, to one scale. */
export function BarPair({ before, after, whole }: Record<'before' | 'after' | 'whole', number>): ReactNode {
  return (
    <span className="bar-pair">
      <span style={{ width: shareOf(before, whole) }} />
      <span style={{ width: shareOf(after, whole) }} />
    </span>
  );
}
