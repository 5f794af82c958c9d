/** What a student has done. Answers last as long as the tab, so that the next person at a shared computer starts afresh. */
import * as z from 'zod/mini';
import { create } from 'zustand';

/** A store that is also in the browser's storage. If that is blocked or full, it lasts as long as the page. */
function keptStore<State extends object>(storage: () => Storage, key: string, schema: z.ZodMiniType<State>) {
  const read = (): State => {
    try {
      return schema.parse(JSON.parse(storage().getItem(key) ?? '{}'));
    } catch {
      return schema.parse({});
    }
  };
  const store = create<State>(read);
  store.subscribe((state) => {
    try {
      storage().setItem(key, JSON.stringify(state));
    } catch {
      // The step is in the URL all the same.
    }
  });
  window.addEventListener('storage', (event) => event.key === key && store.setState(read(), true));
  return store;
}

const ATTEMPT = z.object({ guess: z.optional(z.number()), wasRight: z.optional(z.boolean()) });
/** `wasRight` is known once the student has tried. */
export type Attempt = z.infer<typeof ATTEMPT>;

export const useAttempts = keptStore(() => sessionStorage, 'framewise-attempts-1', z.record(z.string(), ATTEMPT));
export const attemptKey = (lesson: string, step: number): string => `${step} ${lesson}`;

export function forgetAttempts(lesson: string, steps: number): void {
  for (let step = 1; step <= steps; step++) useAttempts.setState({ [attemptKey(lesson, step)]: {} });
}

export const useFinished = keptStore(() => localStorage, 'framewise-finished-1', z.record(z.string(), z.boolean()));

/** The lessons that came from a file or a link, by their keys. */
export const useOpened = keptStore(
  () => sessionStorage,
  'framewise-lessons-1',
  z.record(z.string(), z.object({ name: z.string(), text: z.string() })),
);
