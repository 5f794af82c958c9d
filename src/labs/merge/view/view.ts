import type { View } from '../../../app/state/view.ts';

export const view: View = {
  id: 'merge',
  title: 'Merge designs',
  summary: 'Two designs become one: what they share is built once, and the rest is switched or reconfigured.',
  group: 'Labs',
  order: 4,
  panel: true,
  load: async () => (await import('./merge-lab.tsx')).MergeLab,
};
