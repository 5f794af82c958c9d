/** Runs tasks one at a time, in the order in which they are given. One that fails does not hold up the next. */
export function takingTurns(start: Promise<unknown> = Promise.resolve()) {
  let last = start;
  return <Result>(task: () => Promise<Result>): Promise<Result> => {
    const turn = last.then(task);
    last = turn.catch(() => {});
    return turn;
  };
}
