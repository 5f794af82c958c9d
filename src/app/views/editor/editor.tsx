import type { ReactNode } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { setDraft, useDesigns } from '../../state/designs.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { useRequest } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import type { View } from '../../state/view.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { ExampleOffer } from '../../ui/example-offer.tsx';
import { RunStatus } from '../../ui/run-status.tsx';
import { Answer } from '../compare/answer.tsx';
import { Draft } from './draft.tsx';
import { Saving } from './saving.tsx';
import './editor.css';

export function Editor({ view }: { view: View }): ReactNode {
  const slots = useDesigns((state) => state.slots);
  const letters = slots.map((_, index) => designLetter(index));
  const [letter, setLetter] = useParameter('design', 'B', letters);
  const isPair = useRequest() !== undefined;
  const index = letters.indexOf(letter);
  const slot = slots[index];
  const other = slots.findIndex(({ draft }) => draft !== undefined);
  const original = slots[other]?.draft;
  if (original === undefined || slots.some(({ design }) => design?.summary.kind === 'bitstream'))
    return <ExampleOffer {...view} needs={1} />;
  const labels = Object.fromEntries(letters.map((each) => [each, each]));
  return (
    <>
      <Card
        title="Source"
        lead="The designs are read, compiled and proved again a moment after you stop typing."
        tools={<Segmented label="Design to edit" hideLabel value={letter} labels={labels} onChange={setLetter} />}
      >
        {isPair && <Saving />}
        {slot.draft === undefined ? (
          <div className="editor-empty">
            <p>Design {letter} is empty.</p>
            <Button primary onClick={() => setDraft(index, original)}>
              Start from a copy of {letters[other]}
            </Button>
          </div>
        ) : (
          <Draft key={slot.key} index={index} slot={slot} draft={slot.draft} />
        )}
      </Card>
      {isPair && <Outcome />}
    </>
  );
}

function Outcome(): ReactNode {
  const job = useCompiled();
  return (
    <>
      <RunStatus />
      {job?.comparison && <Answer report={job.comparison.report} running={job.state === 'running'} />}
    </>
  );
}
