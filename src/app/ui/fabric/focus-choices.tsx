import type { ReactNode } from 'react';
import { upTo } from '../../../core/support/up-to.ts';
import { designLetter, OUTCOME_LABELS } from '../../../flow/presentation/labels.ts';
import { useFocus } from '../../state/focus.ts';
import { useBitstreams } from '../../state/request.ts';
import { Segmented, Select } from '../choices.tsx';
import type { FocusedScene } from './use-scene.ts';

export function OutcomeChoice(): ReactNode {
  const outcome = useFocus((focus) => focus.outcome);
  if (useBitstreams().designs.length > 0) return null;
  return (
    <Segmented
      label="Result"
      hideLabel
      value={outcome}
      labels={OUTCOME_LABELS}
      onChange={(outcome) => useFocus.setState({ outcome })}
    />
  );
}

export function PairChoice({ count }: { count: number }): ReactNode {
  const pair = useFocus((focus) => focus.pair);
  const designs = upTo(count);
  const labels = Object.fromEntries(
    designs.flatMap((from) =>
      designs
        .filter((to) => to !== from)
        .map((to) => [`${from} ${to}`, `${designLetter(from)} to ${designLetter(to)}`]),
    ),
  );
  const choose = (key: string): void => {
    const [from, to] = key.split(' ').map(Number);
    useFocus.setState({ pair: { from, to } });
  };
  return <Select label="Transition" hideLabel value={`${pair.from} ${pair.to}`} labels={labels} onChange={choose} />;
}

/** Which transition and which result. A design that is alone has neither. */
export function FocusChoices({ scene }: { scene: FocusedScene }): ReactNode {
  const count = scene.compiled.optimized.length;
  return (
    count > 1 && (
      <>
        <PairChoice count={count} />
        <OutcomeChoice />
      </>
    )
  );
}
