import type { ReactNode } from 'react';
import { choicesIn } from '../../../flow/choices.ts';
import { textOf } from '../../../flow/option-kinds.ts';
import { ALL_OPTIONS } from '../../../flow/options.ts';
import { choose, useOptions } from '../../state/settings.ts';
import { Button } from '../../ui/button.tsx';

/** Those of a link or a project file that have no control here, and change the result all the same. */
export function FurtherSettings(): ReactNode {
  const choices = choicesIn(useOptions());
  const set = ALL_OPTIONS.filter(
    ({ name, panel, default: usual = false }) => !panel && (choices[name] ?? usual) !== usual,
  );
  if (set.length === 0) return null;
  const words = set.map(({ name, label, kind }) => {
    const value = choices[name];
    return label[0].toLowerCase() + label.slice(1) + (value === true ? '' : ` ${textOf(kind, value)}`);
  });
  const unset = (): void => choose(Object.fromEntries(set.map(({ name }) => [name, undefined])));
  return (
    <div className="field-with-button">
      <p className="hint">Also set: {words.join(', ')}.</p>
      <Button onClick={unset}>Unset</Button>
    </div>
  );
}
