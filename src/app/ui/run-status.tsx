import type { ReactNode } from 'react';
import { messageOf } from '../../core/support/errors.ts';
import { memoryWarning } from '../../flow/memory-warning.ts';
import { useCompiled } from '../state/jobs/use-compiled.tsx';
import { linkTo } from '../state/route.ts';
import { Button } from './button.tsx';
import { Alert } from './notice.tsx';
import { Stages } from './stages.tsx';
import './run.css';

/** How far the loaded designs are compiled, with the means to stop and start. Out of sight once they are done. */
export function RunStatus(): ReactNode {
  const job = useCompiled();
  if (job === undefined) return null;
  const { state, best, request } = job;
  const [compiling, failed] =
    request.designs.length === 1
      ? ['Compiling.', 'This design could not be compiled.']
      : ['Compiling each design alone, for the baseline.', 'These designs could not be compared.'];
  const again = <Button onClick={job.start}>Run again</Button>;
  const words = {
    running: best ? 'Optimizing. Each improvement is shown once it is proved.' : compiling,
    idle: best ? 'Cancelled. This is the best result that had been proved.' : 'Cancelled.',
    done: 'Finished.',
    failed: '',
  };
  const warning = memoryWarning(request.options, request.designs.length);
  const showsStatus = state === 'running' || state === 'idle';
  return (
    <>
      <section className={showsStatus ? 'card run' : 'visually-hidden'} aria-label="Progress">
        <div className="run-head">
          <p role="status">{words[state]}</p>
          {state === 'running' ? <Button onClick={job.cancel}>Cancel</Button> : state === 'idle' && again}
        </div>
        {state === 'running' && warning && <p className="hint">{warning}</p>}
        {state === 'running' && (
          <Stages designs={request.designs} progress={job.progress} optimizing={best !== undefined} />
        )}
      </section>
      {state === 'failed' && (
        <Alert action={again}>
          <strong>{best ? 'The optimization failed. Below is the last result that was proved.' : failed}</strong>
          <p>{messageOf(job.error)}</p>
          {messageOf(job.error).includes('does not route') && (
            <a href={linkTo('routing')}>See where the routing is stuck</a>
          )}
        </Alert>
      )}
    </>
  );
}
