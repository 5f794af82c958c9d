import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'experiments',
  title: 'Experiments',
  summary: 'Sweep the seed, λ, the channel width, K, N or the frame layout, and plot the means with their spread.',
  group: 'Compare',
  order: 5,
  panel: true,
  needs: 1,
  load: async () => (await import('./experiments.tsx')).Experiments,
};
