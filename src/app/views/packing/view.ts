import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'packing',
  title: 'Packing',
  summary: 'The packer at work: clusters as they fill, and why each element is taken.',
  group: 'Algorithms',
  order: 20,
  panel: true,
  needs: 1,
  load: async () => (await import('./packing.tsx')).Packing,
};
