import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'architecture',
  title: 'Empty fabric',
  summary: 'Build a fabric: change its LUTs, clusters and wires, and see every switch and bit that it has.',
  group: 'Explore',
  order: 50,
  panel: false,
  load: async () => (await import('./architecture-view.tsx')).ArchitectureView,
};
