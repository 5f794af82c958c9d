import type { ReactNode } from 'react';
import { messageOf } from '../../../core/support/errors.ts';
import { KNOBS, type Knob } from '../../../flow/experiment/experiment.ts';
import { KNOB_FACTS, MOST_SEEDS, readValues } from '../../../flow/experiment/knobs.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { useLoadedDesigns } from '../../state/request.ts';
import { Check, Select } from '../../ui/choices.tsx';
import { NumberField, TextField } from '../../ui/text-field.tsx';
import { DEFAULT_SEED_COUNT, useExperiment } from './store.ts';
import type { Plan } from './use-plan.ts';

const KNOB_LABELS = Object.fromEntries(KNOBS.map((knob) => [knob, KNOB_FACTS[knob].label])) as Record<Knob, string>;

const HINTS: Record<Knob, string> = {
  seed: 'Nothing changes but the random choices, so this is the noise in every other figure.',
  tradeOff: 'What the placer minimizes: wirelength alone at 0, timing alone at 1.',
  channelWidth: 'Tracks in each channel. With too few, a design does not route.',
  lutSize: 'Each design is mapped afresh. A cluster gets K(N + 1) / 2 inputs; delays stay the fabric’s.',
  clusterSize: 'A cluster gets K(N + 1) / 2 inputs; delays stay the fabric’s.',
  frameLayout: 'Frames differ in size between layouts, so compare the bytes as well.',
  frameRows: 'Rows of tiles that a frame spans. Shorter frames are more, and smaller: compare the bytes as well.',
};

export function ExperimentForm({ plan }: { plan: Plan }): ReactNode {
  const { knob, values, seedCount, minWidth } = useExperiment();
  const loaded = useLoadedDesigns();
  const subjects: Record<string, string> =
    loaded.length > 1 ? { all: loaded.length === 2 ? 'A and B' : 'All designs' } : {};
  for (const design of loaded.keys()) subjects[`design ${design}`] = `${designLetter(design)} alone`;
  const setValues = (text: string): string | undefined => {
    const typed = text || KNOB_FACTS[knob].values;
    try {
      readValues(knob, typed, plan.experiment.options.architecture);
    } catch (error) {
      return messageOf(error);
    }
    useExperiment.setState({ values: { ...values, [knob]: typed } });
  };
  return (
    <>
      <div className="experiment-form">
        <Select
          label="Sweep"
          value={knob}
          labels={KNOB_LABELS}
          onChange={(knob) => useExperiment.setState({ knob, figures: undefined })}
        />
        <TextField key={knob} label="Values" value={values[knob] ?? KNOB_FACTS[knob].values} onCommit={setValues} />
        <NumberField
          label="Seeds for each value"
          value={knob === 'seed' ? 1 : seedCount}
          range={[1, MOST_SEEDS]}
          placeholder={String(DEFAULT_SEED_COUNT)}
          disabled={knob === 'seed'}
          onChange={(seedCount = DEFAULT_SEED_COUNT) => useExperiment.setState({ seedCount })}
        />
        <Select<string>
          label="Run on"
          value={plan.designs.length > 1 ? 'all' : `design ${loaded.indexOf(plan.designs[0])}`}
          labels={subjects}
          onChange={(name) =>
            useExperiment.setState({ alone: name === 'all' ? undefined : Number(name.split(' ')[1]) })
          }
        />
      </div>
      <p className="hint">
        {HINTS[knob]} {KNOB_FACTS[knob].range && 'Values are a list, with ranges such as 2..8 or 2..8 by 2.'}
      </p>
      {knob !== 'channelWidth' && !plan.isFabricFixed && (
        <Check
          label="Find the least channel width in each run (slower)"
          checked={minWidth}
          onChange={(minWidth) => useExperiment.setState({ minWidth })}
        />
      )}
    </>
  );
}
