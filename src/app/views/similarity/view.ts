import { ofLabs } from '../../../labs/parts.ts';
import type { View } from '../../state/view.ts';

export const view: View = {
  id: 'similarity',
  title: 'Similarity',
  summary: 'How published methods match the clusters of two designs.',
  group: 'Algorithms',
  order: 50,
  panel: true,
  needs: 2,
  isAbsent: ofLabs(import.meta.glob('../../../labs/*/view/similarity.tsx')).size === 0,
  load: async () => (await import('./similarity.tsx')).Similarity,
};
