import { useState } from 'react';
import { takingTurns } from '../../state/turns.ts';

/** Takes steps in order, each from where the last one landed, however fast they are asked for. */
export function useSteps<Result>(step: (count: number) => Promise<Result>): (count: number) => Promise<Result> {
  const [inTurn] = useState(() => takingTurns());
  return (count) => inTurn(() => step(count));
}
