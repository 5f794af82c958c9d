import { useRef } from 'react';

/** Takes steps in order, each from where the last one landed, however fast they are asked for. */
export function useSteps<Result>(step: (count: number) => Promise<Result>): (count: number) => Promise<Result> {
  const last = useRef<Promise<unknown>>(Promise.resolve());
  return (count) => {
    const taken = last.current.then(() => step(count));
    last.current = taken.catch(() => {});
    return taken;
  };
}
