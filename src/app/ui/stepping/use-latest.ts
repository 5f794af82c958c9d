import { useEffect, useRef, useState } from 'react';

export interface Latest<Value> {
  /** The last answer, which may be to an earlier question. */
  readonly value: Value | undefined;
  readonly error: Error | null;
  /** Whether `value` or `error` answers the present question. */
  readonly isFresh: boolean;
}

type Question<Value> = () => Promise<Value>;

/**
 * Puts a memoized question to a worker, one at a time. Those that come up meanwhile are skipped but for the last, so
 * a scrubber never builds a backlog.
 */
export function useLatest<Value>(question: Question<Value> | undefined): Latest<Value> {
  const [answer, setAnswer] = useState<{ question: Question<Value>; value?: Value; error?: Error }>();
  const queue = useRef({ isBusy: false, next: question });
  useEffect(() => {
    const { current } = queue;
    current.next = question;
    if (current.isBusy) return;
    current.isBusy = true;
    void (async () => {
      for (let asked = current.next; asked !== undefined; asked = current.next === asked ? undefined : current.next) {
        const put = asked;
        await put().then(
          (value) => setAnswer({ question: put, value }),
          (error: Error) => setAnswer((last) => ({ question: put, value: last?.value, error })),
        );
      }
      current.isBusy = false;
    })();
  }, [question]);
  const isFresh = answer !== undefined && answer.question === question;
  return { value: answer?.value, error: (isFresh && answer.error) || null, isFresh };
}
