import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'lessons',
  title: 'Lessons',
  summary: 'Guided tours of the views, in which you predict, try and see.',
  group: 'Learn',
  order: 1,
  panel: false,
  load: async () => (await import('./lessons.tsx')).Lessons,
};
