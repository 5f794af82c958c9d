import type { ReactNode } from 'react';
import { useBitstreams } from '../state/request.ts';
import { linkTo } from '../state/route.ts';
import { ExampleButtons } from './example-buttons.tsx';

/** Stands in for a view that has no design to show. */
export function ExampleOffer({ title, summary, needs }: { title: string; summary: string; needs: 1 | 2 }): ReactNode {
  const hasBitstreams = useBitstreams().designs.length > 0;
  return (
    <div className="welcome">
      <div>
        <h2>{title}</h2>
        <p className="welcome-lead">{summary}</p>
      </div>
      {hasBitstreams ? (
        <p>
          This view follows a compilation, and bitstreams are not compiled. It needs Verilog or a netlist in their
          place. They open in <a href={linkTo('compare')}>Compare</a>, <a href={linkTo('fabric')}>Fabric</a> and{' '}
          <a href={linkTo('frames')}>Frames</a>.
        </p>
      ) : (
        <section aria-label="Examples">
          <h3>Drop {needs === 1 ? 'a design' : 'two designs'} of your own, or try an example</h3>
          <ExampleButtons />
        </section>
      )}
    </div>
  );
}
