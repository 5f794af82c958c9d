import type { ReactNode } from 'react';
import { useBitstreams, useRequest } from '../../state/request.ts';
import { Guard } from '../../ui/guard.tsx';
import { lazily } from '../../ui/lazily.tsx';
import { RunStatus } from '../../ui/run-status.tsx';
import { Welcome } from './welcome.tsx';

/** Its drawings would be a third of the first page's script. They arrive while the designs compile. */
const Comparison = lazily(async () => (await import('./comparison.tsx')).Comparison);
const BitstreamComparison = lazily(async () => (await import('./bitstreams.tsx')).BitstreamComparison);

export function Compare(): ReactNode {
  const request = useRequest();
  if (useBitstreams().designs.length > 0) return <BitstreamComparison />;
  if (request === undefined) return <Welcome />;
  return (
    <>
      <RunStatus />
      <Guard name="The comparison">
        <Comparison />
      </Guard>
    </>
  );
}
