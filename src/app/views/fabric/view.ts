import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'fabric',
  title: 'Fabric',
  summary: 'Your designs on the chip, from its channels and switch boxes down to each LUT’s bits.',
  group: 'Explore',
  order: 1,
  panel: true,
  takesBitstreams: true,
  needs: 1,
  load: async () => (await import('./fabric-view.tsx')).FabricView,
};
