/** What the page has to say of keeping and opening work. A notice replaces the last on its topic. */
import { create } from 'zustand';

export interface Notice {
  readonly text: string;
  readonly isProblem?: boolean;
  readonly action?: { readonly label: string; run(): unknown };
}

export type Topic = 'stored' | 'opening' | 'saving' | 'tabs' | 'version';

export const useNotices = create<Partial<Record<Topic, Notice>>>(() => ({}));

export function tell(topic: Topic, notice: Notice | undefined): void {
  useNotices.setState({ [topic]: notice });
}
