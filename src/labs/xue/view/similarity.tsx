import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Pair } from '../../../app/state/focus.ts';
import { type CompiledDesigns, useCompiledDesigns } from '../../../app/state/jobs/use-compiled.tsx';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { type Request, requestKey } from '../../../app/state/request.ts';
import { setOptions, useOptions } from '../../../app/state/settings.ts';
import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import { Card } from '../../../app/ui/card.tsx';
import { RunStatus } from '../../../app/ui/run-status.tsx';
import { WhenDone } from '../../../app/ui/stepping/recording.tsx';
import { NumberField } from '../../../app/ui/text-field.tsx';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { jobs } from '../engine/jobs.ts';
import { XueReplay } from './xue-replay.tsx';
import './xue.css';

interface Props {
  readonly request: Request;
  readonly pair: Pair;
}

const WORKER = viewWorker<typeof jobs>('xue');

export function Similarity(props: Props): ReactNode {
  const compiled = useCompiledDesigns();
  return compiled ? <OverCompiled {...props} compiled={compiled} /> : <RunStatus />;
}

function OverCompiled({ request, pair, compiled }: Props & { compiled: CompiledDesigns }): ReactNode {
  const methodWeights = useOptions((options) => options.methodWeights);
  const key = ['xue', ...requestKey(request), pair, methodWeights];
  const job = useWorkerJob(WORKER, key, 'at once', (api) =>
    api.watchXue(compiled.conventional[pair.from], request.designs[pair.to].file, {
      ...request.options,
      methodWeights,
    }),
  );
  const oldNames = compiled.signals?.conventional[pair.from].names;
  const weight = (name: 'alpha' | 'beta', label: string, placeholder: string): ReactNode => (
    <NumberField
      label={label}
      value={methodWeights?.[name]}
      range={[0, 1]}
      placeholder={placeholder}
      fractional
      onChange={(value) => setOptions({ methodWeights: { ...methodWeights, [name]: value } })}
    />
  );
  return (
    <>
      <WhenDone job={job} words="Comparing every cluster with every block">
        {(history) =>
          history.rows === 0 ? (
            <Card title="Similarity matrix">{designLetter(pair.to)} has no clusters to place.</Card>
          ) : (
            <XueReplay key={hashKey(key)} inputs={hashKey(key)} history={history} pair={pair} oldNames={oldNames} />
          )
        }
      </WhenDone>
      <Card title="Weights" lead="Empty fields have the paper’s values.">
        <div className="field-pair similarity-weights">
          {weight('alpha', 'α, against neighbours', '0.75')}
          {weight('beta', 'β, against topology', '0.8')}
        </div>
      </Card>
    </>
  );
}
