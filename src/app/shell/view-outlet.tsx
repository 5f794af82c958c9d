import type { ReactNode } from 'react';
import { useBitstreams, useLoadedDesigns } from '../state/request.ts';
import type { View } from '../state/view.ts';
import { ExampleOffer } from '../ui/example-offer.tsx';
import { Guard } from '../ui/guard.tsx';
import { lazily } from '../ui/lazily.tsx';
import { Alert } from '../ui/notice.tsx';
import { VIEWS } from './views.ts';

const COMPONENTS = VIEWS.map((view) => lazily(view.load));

export function ViewOutlet({ view }: { view: View }): ReactNode {
  const { designs: bitstreams, conflict } = useBitstreams();
  const loaded = useLoadedDesigns().length + (view.takesBitstreams ? bitstreams.length : 0);
  const Shown = COMPONENTS[VIEWS.indexOf(view)];
  if (conflict !== undefined && view.panel)
    return (
      <Alert>
        <p>{conflict}</p>
        <p className="hint">Both files are still loaded. Replace or remove one of them.</p>
      </Alert>
    );
  if (view.needs !== undefined && loaded < view.needs) return <ExampleOffer {...view} needs={view.needs} />;
  return (
    <Guard key={view.id} name="This view" fallback={<progress aria-label="Loading the view" />}>
      <Shown view={view} />
    </Guard>
  );
}
