import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { EstimateCheck } from '../../../labs/fir/view/compare-card.tsx';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { requestKey, useRequest } from '../../state/request.ts';
import { RunStatus } from '../../ui/run-status.tsx';
import { Results } from './results.tsx';
import { Welcome } from './welcome.tsx';

export function Compare(): ReactNode {
  return useRequest() === undefined ? <Welcome /> : <Comparison />;
}

function Comparison(): ReactNode {
  const job = useCompiled();
  return (
    <>
      <RunStatus />
      {job?.comparison && <EstimateCheck request={job.request} report={job.comparison.report} />}
      {job?.comparison && (
        <Results
          key={hashKey(requestKey(job.request))}
          request={job.request}
          result={job.comparison}
          running={job.state === 'running'}
        />
      )}
    </>
  );
}
