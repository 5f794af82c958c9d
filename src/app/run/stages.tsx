import type { ReactNode } from 'react';
import type { Stage } from '../../flow/reports.ts';
import { designLetter, STAGE_LABELS } from '../../presentation/labels.ts';
import { DesignBadge } from '../controls/marks.tsx';
import type { ComparisonJob } from '../jobs/use-comparison.ts';
import type { LoadedDesign } from '../stores/designs.ts';

const STAGES: readonly Stage[] = ['read', 'map', 'pack', 'place', 'route', 'prove'];

interface Props {
  readonly designs: readonly LoadedDesign[];
  readonly progress: ComparisonJob['progress'];
  readonly optimizing: boolean;
}

export function Stages({ designs, progress, optimizing }: Props): ReactNode {
  if (optimizing) return <progress aria-label="Optimizing" value={progress.get(undefined)?.fraction} />;
  return designs.map(({ id }, design) => {
    const latest = progress.get(design);
    const reached = latest === undefined ? 0 : STAGES.indexOf(latest.stage) + latest.fraction;
    return (
      <div key={id} className="stages">
        <DesignBadge design={design} />
        {STAGES.map((stage, index) => (
          <div key={stage} data-current={stage === latest?.stage}>
            {STAGE_LABELS[stage]}
            <progress
              aria-label={`${STAGE_LABELS[stage]} ${designLetter(design)}`}
              value={Math.min(1, Math.max(0, reached - index))}
            />
          </div>
        ))}
      </div>
    );
  });
}
