import type { ReactNode } from 'react';
import type { AnnealChoices, RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { NumberField } from '../../ui/text-field.tsx';
import { choose, SCHEDULE_RANGES, setRuns, useAnnealing } from './store.ts';

const FIELDS: readonly (readonly [keyof AnnealChoices, label: string])[] = [
  ['tradeOff', 'Timing’s share λ'],
  ['criticalityExponent', 'Criticality exponent'],
  ['cooling', 'Cooling factor'],
  ['heat', 'First temperature ×'],
  ['pace', 'Moves ×'],
];

/** The second run starts as the paper's baseline, the placer that ignores timing, so that there is a race at once. */
const RIVAL: AnnealChoices = { tradeOff: 0 };

/** How a run departs from the flow's schedule, as a sentence. */
export function describeChoices(choices: AnnealChoices): string {
  const changes = FIELDS.flatMap(([key, label]) => (choices[key] === undefined ? [] : `${label} ${choices[key]}`));
  return changes.length === 0 ? 'The flow’s schedule.' : `${changes.join('; ')}.`;
}

export function ScheduleFields({ overview }: { overview: RaceOverview }): ReactNode {
  const runs = useAnnealing((state) => state.runs);
  const isRace = runs.length > 1;
  const placeholders = { ...overview.defaults, cooling: 'adaptive', heat: 1, pace: 1 };
  const toggle = (): void =>
    setRuns(isRace ? [runs[0]] : [runs[0], { choices: { ...runs[0].choices, ...RIVAL }, edits: [] }]);
  return (
    <Card
      title="Schedule"
      lead="An empty field is as the flow has it. Changes here stay in this view."
      tools={<Button onClick={toggle}>{isRace ? 'End the race' : 'Race a second run'}</Button>}
    >
      {runs.map(({ choices }, run) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a run is known by its number
        <fieldset key={run}>
          <legend className={isRace ? 'anneal-legend' : 'visually-hidden'}>Run {run + 1}</legend>
          <div className="stepping-fields">
            {FIELDS.map(([key, label]) => (
              <NumberField
                key={key}
                label={label}
                value={choices[key]}
                range={SCHEDULE_RANGES[key]}
                fractional
                placeholder={String(placeholders[key])}
                onChange={(value) => choose(run, { [key]: value })}
              />
            ))}
          </div>
        </fieldset>
      ))}
    </Card>
  );
}
