import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'annealing',
  title: 'Annealing',
  summary: 'The placer at work, move by move, forwards and backwards.',
  group: 'Algorithms',
  order: 30,
  panel: true,
  needs: 1,
  load: async () => (await import('./annealing.tsx')).Annealing,
};
