import { hashKey } from '@tanstack/react-query';
import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import type { WorkerEntry } from '../workers/worker-entry.ts';

export interface Session<Api, Opened> {
  /** Undefined until `open` has returned. A call that is under way when the worker ends never returns. */
  readonly ready: { readonly api: Remote<Api>; readonly opened: Opened } | undefined;
  /** Why `open` failed or the worker died. It stays after a restart, so that the user learns of it. */
  readonly error: Error | null;
  restart(): void;
}

/** A worker that dies again and again is left dead, until the user asks. */
const AUTOMATIC_RESTARTS = 1;

/**
 * A worker that keeps its state between calls. `open` gives it its inputs: at first, when the key changes, and in a
 * new worker after a death. With no key there is no worker. It ends when the component leaves the page.
 */
export function useSession<Api, Opened>(
  entry: WorkerEntry<Api>,
  key: unknown[] | undefined,
  open: (api: Remote<Api>) => Promise<Opened>,
): Session<Api, Opened> {
  const [attempt, setAttempt] = useState(0);
  const id = key && hashKey([attempt, key]);
  const [state, setState] = useState<Partial<Session<Api, Opened>> & { id?: string }>({});
  const openLatest = useEffectEvent(open);

  useEffect(() => {
    if (id === undefined) return;
    let end = (): void => {};
    const start = (deaths: number, error: Error | null): void => {
      const { api, death, end: terminate } = entry.spawn();
      let alive = true;
      end = () => {
        alive = false;
        terminate();
      };
      openLatest(api).then(
        (opened) => alive && setState({ id, ready: { api, opened }, error }),
        (failure: Error) => alive && setState({ id, error: failure }),
      );
      death.catch((cause: Error) => {
        if (!alive) return;
        end();
        setState({ id, error: cause });
        if (deaths < AUTOMATIC_RESTARTS) start(deaths + 1, cause);
      });
    };
    start(0, null);
    return () => {
      end();
      setState({});
    };
  }, [entry, id]);

  const { ready, error = null } = state.id === id ? state : {};
  return { ready, error, restart: () => setAttempt((count) => count + 1) };
}
