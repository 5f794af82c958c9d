import type { ReactNode } from 'react';
import { Check } from '../../../app/ui/choices.tsx';
import { IconButton } from '../../../app/ui/icon.tsx';
import { NumberField, TextField } from '../../../app/ui/text-field.tsx';
import {
  DEFAULT_MERGE_OPTIONS as DEFAULTS,
  type MatchWeights,
  type MergeOptions,
  MOST_WEIGHT,
} from '../engine/options.ts';
import { setMergeChoices, setRule } from './store.ts';

const WEIGHT_LABELS: Record<keyof MatchWeights, string> = {
  type: 'Same type',
  similar: 'Similar type',
  position: 'Same position',
  depth: 'Depth from an input',
  outputDepth: 'Depth from an output',
};

function setSimilar(text: string): undefined {
  const groups = text.split(';').map((group) => group.split(/[\s,]+/).filter(Boolean));
  setMergeChoices({ similar: groups.filter((group) => group.length > 0) });
}

export function MergeSettings({ options, designs }: { options: MergeOptions; designs: string }): ReactNode {
  const { weights, similar, refine, modeInput } = options;
  const rules = (['pinned', 'forbidden'] as const).flatMap((rule) =>
    options[rule].map((pair) => ({
      pair,
      words: `${pair[0]} ${rule === 'pinned' ? 'pinned to' : 'kept from'} ${pair[1]}`,
    })),
  );
  return (
    <>
      {rules.length > 0 && (
        <ul className="tools merge-rules" aria-label="Pinned and forbidden matches">
          {rules.map(({ pair, words }) => (
            <li key={words}>
              {words}
              <IconButton icon="close" label={`Remove: ${words}`} onClick={() => setRule(designs, pair, undefined)} />
            </li>
          ))}
        </ul>
      )}
      <details className="group">
        <summary>Weights and options</summary>
        <div className="fields">
          <div className="merge-fields">
            {(Object.keys(WEIGHT_LABELS) as (keyof MatchWeights)[]).map((name) => (
              <NumberField
                key={name}
                label={WEIGHT_LABELS[name]}
                value={weights[name]}
                range={[0, MOST_WEIGHT]}
                placeholder={`${DEFAULTS.weights[name]}`}
                onChange={(weight = DEFAULTS.weights[name]) =>
                  setMergeChoices({ weights: { ...weights, [name]: weight } })
                }
              />
            ))}
            <TextField
              label="Mode input"
              value={modeInput}
              onCommit={(name) => void setMergeChoices({ modeInput: name || DEFAULTS.modeInput })}
            />
          </div>
          <TextField
            label="Similar types, with semicolons between groups"
            value={similar.map((group) => group.join(' ')).join('; ')}
            onCommit={setSimilar}
          />
          <Check
            label="Refine the paper’s matching"
            hint="Also match by structure, and give up matches that cost more than they save."
            checked={refine}
            onChange={(refine) => setMergeChoices({ refine })}
          />
        </div>
      </details>
    </>
  );
}
