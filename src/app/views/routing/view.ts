import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'routing',
  title: 'Routing',
  summary: 'The router at work, down to each step of its searches, forwards and backwards.',
  group: 'Algorithms',
  order: 40,
  panel: true,
  needs: 1,
  load: async () => (await import('./routing.tsx')).Routing,
};
