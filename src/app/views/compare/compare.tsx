import type { ReactNode } from 'react';
import { useRequest } from '../../state/request.ts';
import { Guard } from '../../ui/guard.tsx';
import { lazily } from '../../ui/lazily.tsx';
import { RunStatus } from '../../ui/run-status.tsx';
import { Welcome } from './welcome.tsx';

/** Its drawings would be a third of the first page's script. They arrive while the designs compile. */
const Comparison = lazily(async () => (await import('./comparison.tsx')).Comparison);

export function Compare(): ReactNode {
  if (useRequest() === undefined) return <Welcome />;
  return (
    <>
      <RunStatus />
      <Guard name="The comparison">
        <Comparison />
      </Guard>
    </>
  );
}
