import type { View } from '../../../app/state/view.ts';

export const view: View = {
  id: 'lehmer',
  title: 'Bits in pin order',
  summary: 'The order of a LUT’s inputs can hold some of its neighbour’s bits, or a watermark.',
  group: 'Labs',
  order: 9,
  panel: true,
  load: async () => (await import('./lehmer.tsx')).Lehmer,
};
