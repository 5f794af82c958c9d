import { format } from 'd3-format';
import type { ReactNode } from 'react';
import { usePreferences } from '../../../app/state/settings.ts';
import { Card } from '../../../app/ui/card.tsx';
import { LinePlot } from '../../../app/ui/line-plot.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { WriteModelChoice } from '../../../app/ui/write-model-choice.tsx';
import { WRITE_MODELS } from '../../../core/bits/write-time.ts';
import { costOf, functionalDensity } from '../engine/cost-model.ts';
import { costSentences } from '../engine/tunable-rows.ts';
import { TERMS } from './terms.ts';
import type { Lab } from './use-lab.ts';

const DECADES = 7;
const POINTS_PER_DECADE = 5;
const CYCLES = Array.from({ length: DECADES * POINTS_PER_DECADE + 1 }, (_, i) => 10 ** (i / POINTS_PER_DECADE));
const formatShort = format('.3~s');

export function BreakEven({ lab: { conventional, tunable } }: { lab: Lab }): ReactNode {
  const writeModel = usePreferences((state) => state.writeModel);
  const cost = costOf(conventional, tunable, WRITE_MODELS[writeModel]);
  const [time, verdict] = costSentences(cost, WRITE_MODELS[writeModel]);
  const changeSeconds = cost.evaluateSeconds + cost.writeSeconds;
  return (
    <Card
      title="When it pays"
      lead={
        <>
          <Term of={TERMS.functionalDensity}>Functional density</Term>, at one operation in each cycle.
        </>
      }
      tools={<WriteModelChoice label="Port for the changes" />}
    >
      <p className="specialize-headline">{verdict}</p>
      <LinePlot
        title="Functional density"
        height={280}
        x={{ label: 'Cycles between changes', log: true, format: formatShort }}
        y={{ label: 'Operations a second, for each LUT', format: formatShort }}
        cursor={cost.breakEvenCycles ?? undefined}
        series={[
          {
            name: 'Tunable',
            colour: 'optimized',
            points: CYCLES.map((cycles) => [cycles, functionalDensity(tunable, changeSeconds, cycles)]),
          },
          {
            name: 'Conventional',
            colour: 'conventional',
            points: CYCLES.map((cycles) => [cycles, functionalDensity(conventional)]),
          },
        ]}
      />
      <p className="hint">{time}</p>
    </Card>
  );
}
