/** The page's views. Each is a folder of `src/app` whose `view.ts` exports a `view`. */
import type { ComponentType } from 'react';

export const GROUPS = ['Compare', 'Explore', 'Algorithms', 'Labs', 'Learn'] as const;

export interface View {
  /** Its URL is `#/id`, so it must never change. */
  readonly id: string;
  readonly title: string;
  /** One sentence on what it shows. */
  readonly summary: string;
  readonly group: (typeof GROUPS)[number];
  /** Its place in its group. */
  readonly order: number;
  /** Whether the designs and settings stand beside it. */
  readonly panel: boolean;
  /** With fewer designs than this, examples are offered in its place. */
  readonly needs?: 1 | 2;
  readonly load: () => Promise<ComponentType>;
}

export const VIEWS: readonly View[] = Object.values(
  import.meta.glob<View>(['../views/*/view.ts', '../../labs/*/view/view.ts'], { eager: true, import: 'view' }),
).sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || a.order - b.order);
