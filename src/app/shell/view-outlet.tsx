import type { ReactNode } from 'react';
import { useLoadedDesigns } from '../state/request.ts';
import type { View } from '../state/view.ts';
import { ExampleOffer } from '../ui/example-offer.tsx';
import { Guard } from '../ui/guard.tsx';
import { lazily } from '../ui/lazily.tsx';
import { VIEWS } from './views.ts';

const COMPONENTS = VIEWS.map((view) => lazily(view.load));

export function ViewOutlet({ view }: { view: View }): ReactNode {
  const loaded = useLoadedDesigns().length;
  const Shown = COMPONENTS[VIEWS.indexOf(view)];
  if (view.needs !== undefined && loaded < view.needs) return <ExampleOffer {...view} needs={view.needs} />;
  return (
    <Guard key={view.id} name="This view" fallback={<progress aria-label="Loading the view" />}>
      <Shown view={view} />
    </Guard>
  );
}
