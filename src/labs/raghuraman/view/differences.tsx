import { hashKey } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Pair, useFocus } from '../../../app/state/focus.ts';
import { useGiven } from '../../../app/state/jobs/use-bitstreams.ts';
import { useCompiledDesigns } from '../../../app/state/jobs/use-compiled.tsx';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { type Request, requestKey, useRequest } from '../../../app/state/request.ts';
import { useParameter } from '../../../app/state/route.ts';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { ExampleOffer } from '../../../app/ui/example-offer.tsx';
import { OutcomeChoice } from '../../../app/ui/fabric/focus-choices.tsx';
import { RunStatus } from '../../../app/ui/run-status.tsx';
import { useChosenPair } from '../../../app/ui/stepping/pair-choice.tsx';
import { WhenDone } from '../../../app/ui/stepping/recording.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { TERMS } from '../../../app/ui/terms.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { SheetSource } from '../engine/worksheet/worksheets.ts';
import { Desk } from './desk.tsx';
import { useTypedColumn } from './store.ts';
import { TypedFunctions } from './typed-functions.tsx';
import { WORKER } from './worker.ts';
import './differences.css';

const SOURCES = { designs: 'Your designs', typed: 'Typed functions' };

export function Differences(): ReactNode {
  const request = useRequest();
  const given = useGiven();
  const bitstreams = given && given.given.length > 1 ? given : undefined;
  const [source, setSource] = useParameter('of', request || bitstreams ? 'designs' : 'typed', SOURCES);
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
            A LUT holds f {f} and h {h}. One <Term of={TERMS.frame} /> holds the same address of every LUT in a column,
            so the frames to write are the minterms of the column’s <Term of={TERMS.difference} />.
          </>
        }
        tools={<Segmented label="Source" hideLabel value={source} labels={SOURCES} onChange={setSource} />}
      >
        {source === 'typed' && <TypedFunctions />}
        {source === 'designs' && bitstreams && (
          <div className="tools">
            {choice}
            <p className="hint">
              Changes here are trials: they alter no bitstream, and take no account of the pins that a carry holds. This
              chip’s frames are rows, so the counts here are those that a sliced layout would have.
            </p>
          </div>
        )}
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
      ) : bitstreams ? (
        <Opened
          source={{ bitstreams: [bitstreams.given[pair.from], bitstreams.given[pair.to]] }}
          inputs={[bitstreams.id, pair]}
        />
      ) : given ? (
        <p>Add a bitstream as B: a difference needs two.</p>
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
  const job = useWorkerJob(WORKER, ['worksheet', key], 'at once', (api) => api.openSheet(source));
  return (
    <WhenDone job={job} words="Finding the don’t-cares">
      {(opened) => <Desk key={key} inputs={key} source={source} opened={opened} />}
    </WhenDone>
  );
}
