import type { ReactNode } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { type Pair, useFocus } from '../../state/focus.ts';
import { useOpenDesigns } from '../../state/request.ts';
import { Select } from '../choices.tsx';

/** The pair that all views are about, the earlier design first, and a control to choose another if the task set has one. */
export function useChosenPair(): { pair: Pair; choice: ReactNode } {
  const designs = [...useOpenDesigns().keys()];
  const { from: one, to: other } = useFocus((focus) => focus.pair);
  const wanted = { from: Math.min(one, other), to: Math.max(one, other) };
  const pairs = designs.flatMap((to) => designs.slice(0, to).map((from) => ({ from, to })));
  const words = ({ from, to }: Pair): string => `${designLetter(from)} to ${designLetter(to)}`;
  const pair = pairs.find((each) => words(each) === words(wanted)) ?? { from: 0, to: 1 };
  const choice = pairs.length > 1 && (
    <Select
      label="Designs"
      hideLabel
      value={words(pair)}
      labels={Object.fromEntries(pairs.map((each) => [words(each), words(each)]))}
      onChange={(chosen) => useFocus.setState({ pair: pairs.find((each) => words(each) === chosen) })}
    />
  );
  return { pair, choice };
}
