import type { ReactNode } from 'react';
import type { PlacerChoices } from '../../../flow/options.ts';
import { setOptions, useOptions } from '../../state/settings.ts';

const PLACER_WORDS: Record<keyof PlacerChoices, string> = {
  tradeOff: 'timing’s share λ',
  criticalityExponent: 'criticality exponent',
  movesPerTemperature: 'moves per temperature',
  timingInterval: 'timing interval',
};

/** Those of a link or a project file that have no control here, and change the result all the same. */
export function FurtherSettings(): ReactNode {
  const { placer = {}, minWidth } = useOptions();
  const words = Object.entries(placer).map(([name, value]) => `${PLACER_WORDS[name as keyof PlacerChoices]} ${value}`);
  if (minWidth) words.push('the least channel width');
  if (words.length === 0) return null;
  return (
    <div className="field-with-button">
      <p className="hint">Also set: {words.join(', ')}.</p>
      <button type="button" className="button" onClick={() => setOptions({ placer: undefined, minWidth: undefined })}>
        Unset
      </button>
    </div>
  );
}
