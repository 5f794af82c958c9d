import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { SheetSource } from '../../flow/worksheets.ts';
import { designLetter } from '../../presentation/labels.ts';
import { Card } from '../controls/card.tsx';
import { Segmented } from '../controls/choices.tsx';
import { Term } from '../controls/term.tsx';
import { OutcomeChoice } from '../fabric/focus-choices.tsx';
import { TERMS as SHARED } from '../glossary/terms.ts';
import { LOGIC } from '../jobs/logic.ts';
import { type Request, requestKey, useRequest } from '../jobs/request.ts';
import { useCompiledDesigns } from '../jobs/use-compiled.tsx';
import { useWorkerJob } from '../jobs/use-job.ts';
import { RunStatus } from '../run/run-status.tsx';
import { ExampleOffer } from '../shell/example-offer.tsx';
import { useChosenPair } from '../stepping/pair-choice.tsx';
import { WhenDone } from '../stepping/recording.tsx';
import { type Pair, useFocus } from '../stores/focus.ts';
import { useParameter } from '../stores/route.ts';
import { Desk } from './desk.tsx';
import { useTypedColumn } from './store.ts';
import { TERMS } from './terms.ts';
import { TypedFunctions } from './typed-functions.tsx';
import './differences.css';

const SOURCES = { designs: 'Your designs', typed: 'Typed functions' };

export function Differences(): ReactNode {
  const request = useRequest();
  const [source, setSource] = useParameter<keyof typeof SOURCES>('of', request ? 'designs' : 'typed', [
    'designs',
    'typed',
  ]);
  const { pair, choice } = useChosenPair();
  const typed = useTypedColumn();
  const [f, h] =
    source === 'typed' ? ['before', 'after'] : [pair.from, pair.to].map((design) => `in ${designLetter(design)}`);
  return (
    <>
      <Card
        title="Difference functions"
        lead={
          <>
            A LUT holds f {f} and h {h}. One <Term of={SHARED.frame} /> holds the same address of every LUT in a column,
            so the frames to write are the minterms of the column’s <Term of={TERMS.difference} />.
          </>
        }
        tools={<Segmented label="Source" hideLabel value={source} labels={SOURCES} onChange={setSource} />}
      >
        {source === 'typed' && <TypedFunctions />}
        {source === 'designs' && request && (
          <div className="tools">
            <OutcomeChoice />
            {choice}
            <p className="hint">
              Changes here are trials: they alter no configuration.
              {request.options.architecture.frameLayout === 'packed' &&
                ' This fabric’s frames are packed, so the counts here are those that a sliced layout would have.'}
            </p>
          </div>
        )}
      </Card>
      {source === 'typed' ? (
        <Opened source={typed} inputs={[typed]} />
      ) : request ? (
        <OfDesigns request={request} pair={pair} />
      ) : (
        <ExampleOffer
          title="No designs yet"
          summary="Any column of two compiled designs can be opened here."
          needs={2}
        />
      )}
    </>
  );
}

function OfDesigns({ request, pair: { from, to } }: { request: Request; pair: Pair }): ReactNode {
  const compiled = useCompiledDesigns();
  const outcome = useFocus((focus) => focus.outcome);
  const signals = compiled?.signals?.[outcome];
  return (
    <>
      <RunStatus />
      {compiled && (
        <Opened
          source={{
            configurations: [compiled[outcome][from], compiled[outcome][to]],
            signals: signals && [signals[from], signals[to]],
            fixedA: from === 0 && request.options.scenario === 'update',
          }}
          // The conventional configurations stay the same while better ones arrive.
          inputs={[...requestKey(request), from, to, outcome === 'optimized' && compiled.id]}
        />
      )}
    </>
  );
}

function Opened({ source, inputs }: { source: SheetSource; inputs: unknown[] }): ReactNode {
  const key = hashKey(inputs);
  const job = useWorkerJob(LOGIC, ['worksheet', key], 'at once', (api) => api.openSheet(source));
  return (
    <WhenDone job={job} words="Finding the don’t-cares">
      {(opened) => <Desk key={key} inputs={key} source={source} opened={opened} />}
    </WhenDone>
  );
}
