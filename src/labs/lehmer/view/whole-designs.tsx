import type { ReactNode } from 'react';
import { useCompiled } from '../../../app/state/jobs/use-compiled.tsx';
import { useParameter } from '../../../app/state/route.ts';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { SmallExampleButtons } from '../../../app/ui/example-buttons.tsx';
import { RunStatus } from '../../../app/ui/run-status.tsx';
import { designLetter, OUTCOME_LABELS, OUTCOMES, type OutcomeName } from '../../../flow/presentation/labels.ts';
import { Cost } from './cost.tsx';
import { Pack } from './pack.tsx';
import { subjectOf } from './subject.ts';
import { Watermark } from './watermark.tsx';

export function WholeDesigns(): ReactNode {
  const job = useCompiled();
  const compiled = job?.state === 'running' ? undefined : job?.best;
  const letters = job?.request.designs.map((_, design) => designLetter(design)) ?? [];
  const [letter, setLetter] = useParameter('design', 'A', letters);
  const [outcome, setOutcome] = useParameter<OutcomeName>('result', 'conventional', OUTCOMES);
  const subject = compiled && subjectOf(compiled, outcome, letters.indexOf(letter));
  const isPair = letters.length > 1;
  return (
    <>
      <Card
        title="On real bits"
        lead={
          isPair
            ? 'The configuration to pack or mark.'
            : 'Drop a design or a configuration to pack or mark it. Two designs also show what packing costs the frame minimizer.'
        }
        tools={
          isPair && (
            <>
              <Segmented
                label="Design"
                hideLabel
                value={letter}
                labels={Object.fromEntries(letters.map((each) => [each, each]))}
                onChange={setLetter}
              />
              <Segmented label="Result" hideLabel value={outcome} labels={OUTCOME_LABELS} onChange={setOutcome} />
            </>
          )
        }
      >
        {!isPair && (
          <div className="tools">
            <SmallExampleButtons />
          </div>
        )}
      </Card>
      <RunStatus />
      <div className="card-pair">
        <Pack subject={subject} />
        <Watermark subject={subject} />
      </div>
      {compiled && isPair && <Cost compiled={compiled} />}
    </>
  );
}
