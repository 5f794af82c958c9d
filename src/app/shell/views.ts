import { ofLabs } from '../../labs/parts.ts';
import { GROUPS, type View } from '../state/view.ts';

export const VIEWS: readonly View[] = [
  ...Object.values(import.meta.glob<View>('../views/*/view.ts', { eager: true, import: 'view' })),
  ...ofLabs(import.meta.glob<View>('../../labs/*/view/view.ts', { eager: true, import: 'view' })).values(),
]
  .filter((view) => !view.isAbsent)
  .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || a.order - b.order);
