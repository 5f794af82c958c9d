import type { ReactNode } from 'react';
import { designLetter, STAGE_LABELS } from '../../flow/presentation/labels.ts';
import type { Stage } from '../../flow/reports.ts';
import type { LoadedDesign } from '../state/designs.ts';
import type { ComparisonJob } from '../state/jobs/use-comparison.ts';
import { DesignBadge } from './marks.tsx';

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
