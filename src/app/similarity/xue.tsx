import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { designLetter } from '../../presentation/labels.ts';
import { Card } from '../controls/card.tsx';
import { NumberField } from '../controls/text-field.tsx';
import { LOGIC } from '../jobs/logic.ts';
import { type Request, requestKey } from '../jobs/request.ts';
import { type CompiledDesigns, useCompiledDesigns } from '../jobs/use-compiled.tsx';
import { useWorkerJob } from '../jobs/use-job.ts';
import { RunStatus } from '../run/run-status.tsx';
import { WhenDone } from '../stepping/recording.tsx';
import type { Pair } from '../stores/focus.ts';
import { setOptions, useOptions } from '../stores/settings.ts';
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
