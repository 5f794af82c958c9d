import { type ComponentType, lazy, type ReactNode } from 'react';

const RETRY_AFTER_MS = 1000;

/** A component that is fetched when it is first shown. Unlike React's own, it is fetched again after a failure. */
export function lazily<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const fresh = (): ComponentType<Props> =>
    lazy(async () => {
      try {
        return { default: await load() };
      } catch (error) {
        // Not at once: React draws again on hearing of the failure, and must meet it then.
        setTimeout(() => {
          Loaded = fresh();
        }, RETRY_AFTER_MS);
        throw error;
      }
    });
  let Loaded = fresh();
  return (props: Props): ReactNode => <Loaded {...props} />;
}
