import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'frames',
  title: 'Frames',
  summary: 'Every frame, every bit in it and its place on the chip. Watch a patch being written.',
  group: 'Explore',
  order: 2,
  panel: true,
  takesBitstreams: true,
  needs: 1,
  load: async () => (await import('./frames-view.tsx')).FramesView,
};
