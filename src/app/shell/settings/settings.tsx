import { type ReactNode, useState } from 'react';
import { DEFAULT_COMPARE_OPTIONS as DEFAULTS, type Scenario } from '../../../flow/options.ts';
import { RANGES } from '../../../flow/ranges.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { useEffectiveOptions } from '../../state/request.ts';
import { setOptions } from '../../state/settings.ts';
import { Segmented } from '../../ui/choices.tsx';
import { NumberField } from '../../ui/text-field.tsx';
import { FabricChoice, FabricSize } from './fabric-settings.tsx';
import { FurtherSettings } from './further-settings.tsx';
import { MethodSettings } from './method-settings.tsx';
import { Weights } from './weights.tsx';

const SCENARIO_HINTS: Record<Scenario, string> = {
  swap: 'The chip alternates, so all designs may change.',
  update: 'A is on the chip already, and stays as it is.',
};

export function Settings(): ReactNode {
  const options = useEffectiveOptions();
  const fixed = useFixedFabric() !== undefined;
  // Where the settings stand above the result instead of beside it, they start folded.
  const [startsOpen] = useState(() => matchMedia('(min-width: 900px)').matches);
  return (
    <details className="panel" open={startsOpen}>
      <summary>
        <h2>Settings</h2>
      </summary>
      <div className="fields">
        <FabricChoice />
        <Segmented
          label="Scenario"
          value={options.scenario}
          labels={{ swap: 'Swap', update: 'Update' }}
          hint={SCENARIO_HINTS[options.scenario]}
          disabled={fixed}
          onChange={(scenario) => setOptions({ scenario })}
        />
        <Segmented
          label="Objective"
          value={options.objective}
          labels={{ frames: 'Fewest frames', flips: 'Fewest flips' }}
          onChange={(objective) => setOptions({ objective })}
        />
        <Segmented
          label="Effort"
          value={options.effort}
          labels={{ fast: 'Fast', normal: 'Normal', best: 'Best' }}
          onChange={(effort) => setOptions({ effort })}
        />
        <div className="field-pair">
          <NumberField
            label="Speed budget, %"
            value={options.speedBudgetPercent}
            range={RANGES.speedBudgetPercent}
            placeholder={String(DEFAULTS.speedBudgetPercent)}
            fractional
            onChange={(speedBudgetPercent = DEFAULTS.speedBudgetPercent) => setOptions({ speedBudgetPercent })}
          />
          <NumberField
            label="Seed"
            value={options.seed}
            range={RANGES.seed}
            placeholder={String(DEFAULTS.seed)}
            onChange={(seed = DEFAULTS.seed) => setOptions({ seed })}
          />
        </div>
        <Weights />
        <FurtherSettings />
        <details className="group">
          <summary>Method and techniques</summary>
          <MethodSettings />
        </details>
        <details className="group">
          <summary>Size and frames</summary>
          <FabricSize />
        </details>
      </div>
    </details>
  );
}
