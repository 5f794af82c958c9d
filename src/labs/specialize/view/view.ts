import type { View } from '../../../app/state/view.ts';

export const view: View = {
  id: 'specialize',
  title: 'Parameters',
  summary: 'Inputs that rarely change can leave the circuit and enter the configuration.',
  group: 'Labs',
  order: 1,
  panel: true,
  load: async () => (await import('./specialize.tsx')).Specialize,
};
