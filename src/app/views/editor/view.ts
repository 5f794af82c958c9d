import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'edit',
  title: 'Edit',
  summary: 'Change a line of a design, and see what the change costs to write.',
  group: 'Compare',
  order: 2,
  panel: true,
  load: async () => (await import('./editor.tsx')).Editor,
};
