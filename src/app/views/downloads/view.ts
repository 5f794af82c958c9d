import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'export',
  title: 'Export',
  summary: 'A design or a configuration as files that other tools can check: Verilog, FASM, BLIF and a placement.',
  group: 'Explore',
  order: 90,
  panel: true,
  takesBitstreams: true,
  needs: 1,
  load: async () => (await import('./export.tsx')).Export,
};
