import { proxy, type Remote } from 'comlink';
import { type ReactNode, useState } from 'react';
import type { Watch } from '../../../../workers/jobs/watch.ts';
import { messageOf } from '../../../core/support/errors.ts';
import { designLetter, STAGE_LABELS } from '../../../flow/presentation/labels.ts';
import type { Progress } from '../../../flow/reports.ts';
import { useSession } from '../../state/jobs/use-session.ts';
import { viewWorker } from '../../state/workers/worker-entry.ts';
import { Button } from '../button.tsx';
import { Alert } from '../notice.tsx';
import './stepping.css';

export type WatchApi = Remote<Watch>;

const WATCH = viewWorker<Watch>('watch');

interface Props {
  /** All that `open` depends on. */
  readonly inputs: unknown[];
  readonly open: (api: WatchApi, onProgress: (progress: Progress) => void) => Promise<void>;
  /** `restart` ends whatever the worker is doing. */
  readonly children: (api: WatchApi, restart: () => void) => ReactNode;
}

/** Runs the flow in a worker up to the stage to be watched, and then shows its children. */
export function WatchSession({ inputs, open, children }: Props): ReactNode {
  const [progress, setProgress] = useState<Progress>();
  const { ready, error, restart } = useSession(WATCH, inputs, (api) => {
    setProgress(undefined);
    return open(api, proxy(setProgress));
  });
  const stage = progress && STAGE_LABELS[progress.stage];
  const where = progress?.design === undefined ? '' : ` of ${designLetter(progress.design)}`;
  return (
    <>
      {error && (
        <Alert onRetry={ready ? undefined : restart}>
          {messageOf(error)} {ready && 'It has been started again, at the same step.'}
        </Alert>
      )}
      {ready && children(ready.api, restart)}
      {!ready && !error && <Waiting>Running the earlier stages{stage && `: ${stage}${where}`}</Waiting>}
    </>
  );
}

export function Waiting({ children, onCancel }: { children: ReactNode; onCancel?: () => void }): ReactNode {
  return (
    <div className="card stepping-wait" aria-busy="true">
      <p className="hint">{children}</p>
      <progress aria-label="Working" />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
