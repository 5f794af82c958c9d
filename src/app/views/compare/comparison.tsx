import { hashKey } from '@tanstack/react-query';
import type { ComponentType, ReactNode } from 'react';
import type { CompareReport } from '../../../flow/reports.ts';
import { ofLabs } from '../../../labs/parts.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { type Request, requestKey } from '../../state/request.ts';
import { Results } from './results.tsx';

type LabCard = ComponentType<{ request: Request; report: CompareReport }>;

/** A lab may have a word to say on a comparison of its own designs. */
const LAB_CARDS = [
  ...ofLabs(import.meta.glob<LabCard>('../../../labs/*/view/compare-card.tsx', { eager: true, import: 'CompareCard' })),
];

export function Comparison(): ReactNode {
  const job = useCompiled();
  if (!job?.comparison) return null;
  const { request, comparison, state } = job;
  return (
    <>
      {LAB_CARDS.map(([lab, Card]) => (
        <Card key={lab} request={request} report={comparison.report} />
      ))}
      <Results key={hashKey(requestKey(request))} request={request} result={comparison} running={state === 'running'} />
    </>
  );
}
