/** What a `view.ts` exports as its `view`, in a folder of `views` or in a lab's `view`. */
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
  /** Whether it shows bitstreams too, which are not compiled. */
  readonly takesBitstreams?: boolean;
  /** For a view that only frames what labs give it, when none does. */
  readonly isAbsent?: boolean;
  readonly load: () => Promise<ComponentType<{ view: View }>>;
}
