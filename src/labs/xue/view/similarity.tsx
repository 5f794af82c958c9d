import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Pair } from '../../../app/state/focus.ts';
import { type CompiledDesigns, useCompiledDesigns } from '../../../app/state/jobs/use-compiled.tsx';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { type Request, requestKey } from '../../../app/state/request.ts';
import { setOptions, useOptions } from '../../../app/state/settings.ts';
import { LOGIC } from '../../../app/state/workers/logic.ts';
import { Card } from '../../../app/ui/card.tsx';
import { RunStatus } from '../../../app/ui/run-status.tsx';
import { WhenDone } from '../../../app/ui/stepping/recording.tsx';
import { NumberField } from '../../../app/ui/text-field.tsx';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { XueReplay } from './xue-replay.tsx';

interface Props {
  readonly request: Request;
  readonly pair: Pair;
}

export function Xue(props: Props): ReactNode {
  const compiled = useCompiledDesigns();
  return compiled ? <OverCompiled {...props} compiled={compiled} /> : <RunStatus />;
}

function OverCompiled({ request, pair, compiled }: Props & { compiled: CompiledDesigns }): ReactNode {
  const xue = useOptions((options) => options.xue);
  const key = ['xue', ...requestKey(request), pair, xue];
  const job = useWorkerJob(LOGIC, key, 'at once', (api) =>
    api.watchXue(compiled.conventional[pair.from], request.designs[pair.to].file, { ...request.options, xue }),
  );
  const oldNames = compiled.signals?.conventional[pair.from].names;
  const weight = (name: 'alpha' | 'beta', label: string, placeholder: string): ReactNode => (
    <NumberField
      label={label}
      value={xue?.[name]}
      range={[0, 1]}
      placeholder={placeholder}
      fractional
      onChange={(value) => setOptions({ xue: { ...xue, [name]: value } })}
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
