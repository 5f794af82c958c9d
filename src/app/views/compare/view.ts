import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'compare',
  title: 'Compare',
  summary: 'What it costs to turn one design into another, and how much of that can be saved.',
  group: 'Compare',
  order: 1,
  panel: true,
  takesBitstreams: true,
  load: async () => (await import('./compare.tsx')).Compare,
};
