declare const performance: { now(): number };

/** Each call of the returned function gives the seconds since the call before. For reports, never for decisions. */
export function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const before = last;
    last = performance.now();
    return Math.round(last - before) / 1000;
  };
}
