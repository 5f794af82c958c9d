import type { View } from '../../../app/state/view.ts';

export const view: View = {
  id: 'differences',
  title: 'Difference functions',
  summary: 'A column’s LUT frames as the minterms of one function, which you can lower by hand.',
  group: 'Explore',
  order: 30,
  panel: true,
  takesBitstreams: true,
  load: async () => (await import('./differences.tsx')).Differences,
};
