import type { View } from '../../../app/state/view.ts';

export const view: View = {
  id: 'fir',
  title: 'FIR filters',
  summary: 'Filters for several sets of coefficients, designed together so that changing between them costs less.',
  group: 'Labs',
  order: 5,
  panel: false,
  load: async () => (await import('./fir-lab.tsx')).FirLab,
};
