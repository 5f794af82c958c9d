import { hashKey } from '@tanstack/react-query';
import type { ComponentType, ReactNode } from 'react';
import type { CompareReport } from '../../../flow/reports.ts';
import { ofLabs } from '../../../labs/parts.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { type Request, requestKey, useRequest } from '../../state/request.ts';
import { RunStatus } from '../../ui/run-status.tsx';
import { Results } from './results.tsx';
import { Welcome } from './welcome.tsx';

type LabCard = ComponentType<{ request: Request; report: CompareReport }>;

/** A lab may have a word to say on a comparison of its own designs. */
const LAB_CARDS = [
  ...ofLabs(import.meta.glob<LabCard>('../../../labs/*/view/compare-card.tsx', { eager: true, import: 'CompareCard' })),
];

export function Compare(): ReactNode {
  return useRequest() === undefined ? <Welcome /> : <Comparison />;
}

function Comparison(): ReactNode {
  const job = useCompiled();
  return (
    <>
      <RunStatus />
      {LAB_CARDS.map(
        ([lab, Card]) => job?.comparison && <Card key={lab} request={job.request} report={job.comparison.report} />,
      )}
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
