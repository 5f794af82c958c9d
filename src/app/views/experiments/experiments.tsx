import { type ReactNode, useEffect, useMemo } from 'react';
import { statusOf } from '../../../flow/experiment/figures.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Alert } from '../../ui/notice.tsx';
import { Term } from '../../ui/term.tsx';
import { CommandCard } from './command-card.tsx';
import { ExperimentForm } from './experiment-form.tsx';
import { Findings } from './findings.tsx';
import { cancelRuns, needsRun, startRuns, useRuns, WORKER_COUNT } from './runs.ts';
import { TERMS } from './terms.ts';
import { type Plan, usePlan } from './use-plan.ts';
import './experiments.css';

export function Experiments(): ReactNode {
  const plan = usePlan();
  const { measured, running } = useRuns();
  const runs = useMemo(
    () => plan.trials.map((trial) => ({ ...trial, measurement: measured.get(trial.key) })),
    [plan, measured],
  );
  // Runs that the choices no longer ask for would only keep the cores busy.
  useEffect(() => {
    const wanted = new Set(plan.trials.map(({ key }) => key));
    if ([...(running?.keys ?? [])].some((key) => !wanted.has(key))) cancelRuns();
  }, [plan, running]);
  const finished = runs.filter((run) => statusOf(run) !== 'pending').length;
  const lead = (
    <>
      Change one setting, hold the others as they are under Settings, and repeat with several{' '}
      <Term of={TERMS.seed}>seeds</Term> to tell its effect from luck.
    </>
  );
  return (
    <>
      <Card title="Experiment" lead={lead}>
        <ExperimentForm plan={plan} />
        {plan.problem ? (
          <Alert>{plan.problem}</Alert>
        ) : (
          <RunBar
            {...{ plan, finished }}
            left={runs.filter(({ measurement }) => needsRun(measurement)).length}
            isRunning={running !== undefined}
          />
        )}
      </Card>
      {finished > 0 && <Findings plan={plan} runs={runs} />}
      {!plan.problem && <CommandCard plan={plan} />}
    </>
  );
}

interface BarProps {
  readonly plan: Plan;
  readonly finished: number;
  /** Runs that have not been made, or have failed. */
  readonly left: number;
  readonly isRunning: boolean;
}

function RunBar({ plan: { designs, trials }, finished, left, isRunning }: BarProps): ReactNode {
  const all = formatCountOf(trials.length, 'run');
  const words =
    finished > 0 || isRunning
      ? `${formatCount(finished)} of ${all} finished.`
      : `${all}, ${Math.min(WORKER_COUNT, trials.length)} at a time.`;
  const action = left === 0 || left === trials.length ? 'Run' : `Run the other ${formatCount(left)}`;
  return (
    <div className="experiment-bar">
      <Button
        primary={!isRunning}
        disabled={left === 0}
        onClick={isRunning ? cancelRuns : () => void startRuns(designs, trials)}
      >
        {isRunning ? 'Cancel' : action}
      </Button>
      <p role="status">{words}</p>
      {isRunning && <progress aria-label="Runs" value={finished || undefined} max={trials.length} />}
    </div>
  );
}
