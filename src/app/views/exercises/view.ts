import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'exercises',
  title: 'Exercises',
  summary: 'Place, route, time, map and reorder by hand, and have the engine check it.',
  group: 'Learn',
  order: 20,
  panel: false,
  load: async () => (await import('./exercises.tsx')).Exercises,
};
