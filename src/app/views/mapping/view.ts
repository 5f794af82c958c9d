import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'mapping',
  title: 'Mapping',
  summary: 'The mapper at work: each gate’s cuts, and the cover of LUTs as it forms.',
  group: 'Algorithms',
  order: 10,
  panel: true,
  needs: 1,
  load: async () => (await import('./mapping.tsx')).Mapping,
};
