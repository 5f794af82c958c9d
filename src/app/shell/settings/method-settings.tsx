import type { ReactNode } from 'react';
import { TECHNIQUES, type Technique } from '../../../flow/options.ts';
import { METHOD_LABELS, TECHNIQUE_LABELS } from '../../../flow/presentation/labels.ts';
import { setOptions, useOptions } from '../../state/settings.ts';
import { Select } from '../../ui/choices.tsx';
import { METHOD_HINTS, TECHNIQUE_HINTS } from '../../ui/method-hints.ts';
import { NumberField } from '../../ui/text-field.tsx';

export function MethodSettings(): ReactNode {
  const { method, without, xue } = useOptions();
  // In the order of TECHNIQUES, so that the same choice always has the same key.
  const toggle = (toggled: Technique): void =>
    setOptions({ without: TECHNIQUES.filter((each) => without.includes(each) !== (each === toggled)) });
  return (
    <div className="fields">
      <Select
        label="Method"
        value={method}
        labels={METHOD_LABELS}
        hint={METHOD_HINTS[method]}
        onChange={(method) => setOptions({ method })}
      />
      {method === 'framewise' && (
        <fieldset className="field">
          <legend>Techniques</legend>
          {TECHNIQUES.map((technique) => (
            <label key={technique} className="check">
              <input type="checkbox" checked={!without.includes(technique)} onChange={() => toggle(technique)} />
              <span>
                {TECHNIQUE_LABELS[technique]} <span className="hint">{TECHNIQUE_HINTS[technique]}</span>
              </span>
            </label>
          ))}
        </fieldset>
      )}
      {method === 'xue' && (
        <div className="field-pair">
          <NumberField
            label="α, own block"
            value={xue?.alpha}
            range={[0, 1]}
            placeholder="default"
            fractional
            onChange={(alpha) => setOptions({ xue: { ...xue, alpha } })}
          />
          <NumberField
            label="β, content"
            value={xue?.beta}
            range={[0, 1]}
            placeholder="default"
            fractional
            onChange={(beta) => setOptions({ xue: { ...xue, beta } })}
          />
        </div>
      )}
    </div>
  );
}
