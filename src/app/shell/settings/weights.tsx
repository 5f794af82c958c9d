import type { ReactNode } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { useDesigns } from '../../state/designs.ts';
import { setOptions, useOptions } from '../../state/settings.ts';
import { NumberField } from '../../ui/text-field.tsx';

const MAX_WEIGHT = 1_000_000;

/** How often each pair of a task set follows one another. Two designs have nothing to weigh. */
export function Weights({ label }: { label: string }): ReactNode {
  const count = useDesigns(({ slots }) => slots.filter((slot) => slot.design).length);
  const weights = useOptions((options) => options.weights);
  if (count < 3) return null;
  const designs = Array.from({ length: count }, (_, design) => design);
  const pairs = designs.flatMap((from) => designs.slice(from + 1).map((to) => ({ from, to })));
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="weights">
        {pairs.map(({ from, to }) => {
          const own = weights.find((each) => each.from === from && each.to === to);
          const others = weights.filter((each) => each !== own);
          const pair = `${designLetter(from)} ↔ ${designLetter(to)}`;
          return (
            <NumberField
              key={pair}
              label={pair}
              value={own?.weight ?? 1}
              range={[0, MAX_WEIGHT]}
              placeholder="1"
              fractional
              onChange={(weight = 1) =>
                setOptions({ weights: weight === 1 ? others : [...others, { from, to, weight }] })
              }
            />
          );
        })}
      </div>
      <p className="hint">How often each happens, against the others.</p>
    </fieldset>
  );
}
