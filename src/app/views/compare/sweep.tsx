import { proxy } from 'comlink';
import { type ReactNode, useRef, useState } from 'react';
import { sweepRow } from '../../../flow/presentation/report-rows.ts';
import { SWEEP_BUDGETS_PERCENT } from '../../../flow/ranges.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import type { SweepPoint } from '../../../flow/sweep.ts';
import { useJob } from '../../state/jobs/use-job.ts';
import { filesOf, type Request, requestKey } from '../../state/request.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { FiguresTable } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { Curve } from './curve.tsx';

export function Sweep({ request, report }: { request: Request; report: CompareReport }): ReactNode {
  const [arrived, setArrived] = useState<readonly SweepPoint[]>([]);
  // The sweep does not depend on the budget that is set, so it outlives a change of it.
  const key = requestKey({ ...request, options: { ...request.options, speedBudgetPercent: 0 } });
  const job = useJob(['sweep', ...key], 'on demand', (engine) => {
    setArrived([]);
    const onPoint = (point: SweepPoint): void => setArrived((points) => [...points, point]);
    return engine.sweep(filesOf(request), request.options, SWEEP_BUDGETS_PERCENT, proxy(onPoint));
  });
  const picture = useRef<HTMLDivElement>(null);
  const running = job.state === 'running';
  const hasBudget = request.options.method === 'framewise';
  const invitation = hasBudget
    ? `The sweep optimizes again at ${SWEEP_BUDGETS_PERCENT.length} speed budgets.`
    : 'The papers’ methods have no speed budget.';
  const points = (job.result ?? arrived).toSorted((a, b) => a.speedBudgetPercent - b.speedBudgetPercent);
  return (
    <Card
      title="Saving against speed"
      lead={
        <>
          What a longer <Term of={TERMS.criticalPath} /> would buy.
        </>
      }
      tools={
        hasBudget &&
        job.state !== 'done' && (
          <Button onClick={running ? job.cancel : job.start}>{running ? 'Cancel the sweep' : 'Run the sweep'}</Button>
        )
      }
    >
      {running && <progress aria-label="Sweeping" value={points.length / SWEEP_BUDGETS_PERCENT.length} />}
      <ErrorAlert error={job.error} />
      <div ref={picture}>
        <Curve points={points} baseline={report.conventional} note={running ? 'Optimizing…' : invitation} />
      </div>
      {points.length > 0 && (
        <FiguresTable
          label="The sweep’s figures"
          columns={['Budget', 'Frames', 'Flips', 'Critical path']}
          rows={points.map(sweepRow)}
        />
      )}
      {points.length > 0 && (
        <div className="card-foot">
          <ExportButtons
            name="sweep"
            picture={picture}
            rows={() => [
              ['Budget, %', 'Frames', 'Flips', 'Critical path, %'],
              ...points.map((point) => [
                point.speedBudgetPercent,
                point.frames,
                point.flips,
                point.criticalPathPercent,
              ]),
            ]}
          />
        </div>
      )}
    </Card>
  );
}
