import type { ReactNode } from 'react';
import { methods, methodWords } from '../../../flow/labs.ts';
import { METHOD_WEIGHTS, type Method, TECHNIQUES, type Technique } from '../../../flow/options.ts';
import { TECHNIQUE_LABELS } from '../../../flow/presentation/labels.ts';
import { setOptions, useOptions } from '../../state/settings.ts';
import { Select } from '../../ui/choices.tsx';
import { NumberField } from '../../ui/text-field.tsx';

const TECHNIQUE_HINTS: Record<Technique, string> = {
  'keep-unused': 'They hold the other design’s values.',
  'pin-order': 'Reorders the inputs of each LUT.',
  'dont-cares': 'Fills LUT bits that cannot affect an output.',
  polarity: 'Stores signals inverted where it helps.',
  revision: 'What the designs share stays in place.',
  placement: 'Brings like elements to the same site.',
  routing: 'Prefers switches that are already set.',
};

export function MethodSettings(): ReactNode {
  const { method, without, methodWeights } = useOptions();
  const { hint, weights } = methodWords(method);
  const labels = Object.fromEntries([...methods(), method].map((each) => [each, methodWords(each).label]));
  // In the order of TECHNIQUES, so that the same choice always has the same key.
  const toggle = (toggled: Technique): void =>
    setOptions({ without: TECHNIQUES.filter((each) => without.includes(each) !== (each === toggled)) });
  return (
    <div className="fields">
      <Select
        label="Method"
        value={method}
        labels={labels as Record<Method, string>}
        hint={hint}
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
      {weights && (
        <div className="field-pair">
          {METHOD_WEIGHTS.map(
            (name) =>
              weights[name] && (
                <NumberField
                  key={name}
                  label={weights[name].label}
                  value={methodWeights?.[name]}
                  range={[0, 1]}
                  placeholder="default"
                  fractional
                  onChange={(value) => setOptions({ methodWeights: { ...methodWeights, [name]: value } })}
                />
              ),
          )}
        </div>
      )}
    </div>
  );
}
