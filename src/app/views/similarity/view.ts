import type { View } from '../../shell/views.ts';

export const view: View = {
  id: 'similarity',
  title: 'Similarity',
  summary: 'How the methods of Xue and of Rullmann match the clusters of two designs.',
  group: 'Algorithms',
  order: 50,
  panel: true,
  needs: 2,
  load: async () => (await import('./similarity.tsx')).Similarity,
};
