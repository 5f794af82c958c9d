import type { ReactNode } from 'react';
import { ExampleButtons } from './example-buttons.tsx';

/** Stands in for a view that has no design to show. */
export function ExampleOffer({ title, summary, needs }: { title: string; summary: string; needs: 1 | 2 }): ReactNode {
  return (
    <div className="welcome">
      <div>
        <h2>{title}</h2>
        <p className="welcome-lead">{summary}</p>
      </div>
      <section aria-label="Examples">
        <h3>Drop {needs === 1 ? 'a design' : 'two designs'} of your own, or try an example</h3>
        <ExampleButtons />
      </section>
    </div>
  );
}
