import type { ReactNode } from 'react';
import type { CompiledDesigns } from '../../../app/state/jobs/use-compiled.tsx';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { Card } from '../../../app/ui/card.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import { OUTCOME_LABELS, OUTCOMES } from '../../../flow/presentation/labels.ts';
import type { PackingCost } from '../engine/lehmer.ts';
import { packingCostRows } from '../engine/lehmer-rows.ts';
import { ChangeTable } from './change-table.tsx';
import { subjectOf } from './subject.ts';
import { LEHMER } from './worker.ts';

const COUNTS = { frames: 'Frames to write', flips: 'Bit flips' } as const;

/** The frame minimizer orders pins so that two designs' bits agree, and packing orders them again. */
export function Cost({ compiled }: { compiled: CompiledDesigns }): ReactNode {
  const { result, error } = useWorkerJob(LEHMER, ['lehmer-cost', compiled.id], 'at once', async (worker) => {
    const costOf = (outcome: (typeof OUTCOMES)[number]): Promise<PackingCost> =>
      worker.costOfPacking(subjectOf(compiled, outcome, 0).source, subjectOf(compiled, outcome, 1).source);
    return { conventional: await costOf('conventional'), optimized: await costOf('optimized') };
  });
  const rows = () => [
    ['result', 'plain frames', 'packed frames', 'plain flips', 'packed flips'],
    ...OUTCOMES.flatMap((outcome) => {
      const cost = result?.[outcome];
      return cost ? [[outcome, cost.before.frames, cost.after.frames, cost.before.flips, cost.after.flips]] : [];
    }),
  ];
  return (
    <Card
      title="What it costs the frame minimizer"
      lead="The minimizer orders pins so that two designs’ bits agree. Packing needs the same freedom. These are counted from A to B, with both packed."
      tools={result && <ExportButtons name="packing-cost" rows={rows} />}
      busy={!result && !error}
    >
      {result && (
        <div className="lehmer-halves">
          {(['frames', 'flips'] as const).map((count) => {
            const bars = OUTCOMES.flatMap((outcome) => [
              { outcome, packed: false, value: result[outcome].before[count] },
              { outcome, packed: true, value: result[outcome].after[count] },
            ]);
            const largest = Math.max(1, ...bars.map(({ value }) => value));
            const against = (value: number): string => formatChange(result.conventional.before[count], value);
            return (
              <div key={count}>
                <h3>{COUNTS[count]}</h3>
                <p className="hint">
                  Against conventional: {against(result.optimized.before[count])} optimized, and{' '}
                  {against(result.optimized.after[count])} once packed.
                </p>
                <dl className="lehmer-bars">
                  {bars.map(({ outcome, packed, value }) => (
                    <div key={`${outcome} ${packed}`}>
                      <dt>{packed ? '… and packed' : OUTCOME_LABELS[outcome]}</dt>
                      <dd>
                        <span
                          data-outcome={outcome}
                          data-packed={packed}
                          style={{ width: `${(80 * value) / largest}%` }}
                        />
                        {formatCount(value)}
                      </dd>
                    </div>
                  ))}
                </dl>
              </div>
            );
          })}
          {OUTCOMES.map((outcome) => (
            <ChangeTable key={outcome} label={OUTCOME_LABELS[outcome]} rows={packingCostRows(result[outcome])} />
          ))}
        </div>
      )}
      {!result && !error && <progress aria-label="Counting" />}
      <ErrorAlert error={error} />
    </Card>
  );
}
