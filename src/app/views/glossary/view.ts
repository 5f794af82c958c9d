import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'glossary',
  title: 'Glossary',
  summary: 'The meaning of every term on these pages.',
  group: 'Learn',
  order: 90,
  panel: false,
  load: async () => (await import('./glossary.tsx')).GlossaryView,
};
