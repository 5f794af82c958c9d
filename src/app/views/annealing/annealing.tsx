import { hashKey } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { filesOf, requestKey, useRequest } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { useScope } from '../../state/scopes.ts';
import { Button } from '../../ui/button.tsx';
import { createCamera } from '../../ui/camera.ts';
import { CardHead } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { designOfChoice, formatFigure, sourceChoices } from '../../ui/stepping/parts.tsx';
import { useLatest } from '../../ui/stepping/use-latest.ts';
import { Waiting, type WatchApi, WatchSession } from '../../ui/stepping/watch-session.tsx';
import { AnnealBar } from './anneal-bar.tsx';
import { AnnealPlots } from './anneal-plots.tsx';
import { BreakpointFields } from './breakpoint-fields.tsx';
import { Chip } from './chip.ts';
import { RunCard } from './run-card.tsx';
import { ScheduleFields } from './schedule-fields.tsx';
import { enterScope, resetRuns, setRuns, useAnnealing } from './store.ts';
import './annealing.css';

const TOGETHER = 'together';

export function Annealing(): ReactNode {
  const request = useRequest(1);
  const alone = Object.entries(request ? sourceChoices(request) : {}).map(([key, letter]) => [key, `${letter} alone`]);
  const choices = Object.fromEntries([
    ...alone,
    ...(request && request.designs.length > 1 ? [[TOGETHER, 'Against each other']] : []),
  ]);
  const [choice, setChoice] = useParameter('design', alone[0]?.[0] ?? 'a', Object.keys(choices));
  const inputs = [request && requestKey(request), choice];
  const scope = useScope('annealing', hashKey(inputs));
  useEffect(() => enterScope(scope), [scope]);
  if (request === undefined) return null;
  const design = choice === TOGETHER ? undefined : designOfChoice(request, choice);
  return (
    <>
      <CardHead
        title="Annealing"
        lead={
          design === undefined
            ? 'The reconfiguration-aware placer. The designs take turns, and each is pulled to where its bits are cheap.'
            : 'The placer of the conventional flow: whole clusters first, then single elements.'
        }
      >
        {Object.keys(choices).length > 1 && (
          <Segmented label="Anneal" hideLabel value={choice} labels={choices} onChange={setChoice} />
        )}
      </CardHead>
      <WatchSession
        inputs={inputs}
        open={(api, onProgress) => api.openAnneal(filesOf(request), request.options, design, onProgress)}
      >
        {(api, restart) => <Recorded api={api} restart={restart} />}
      </WatchSession>
    </>
  );
}

function Recorded({ api, restart }: { api: WatchApi; restart: () => void }): ReactNode {
  const runs = useAnnealing((state) => state.runs);
  const [moves, setMoves] = useState(0);
  const {
    value: overview,
    error,
    isFresh,
  } = useLatest<RaceOverview>(useCallback(() => api.recordAnneal(runs, proxy(setMoves)), [api, runs]));
  const cancel = (): void => {
    resetRuns();
    restart();
  };
  const waiting = !isFresh && (
    <Waiting onCancel={overview && cancel}>Annealing: {formatCount(moves)} moves so far</Waiting>
  );
  return (
    <>
      <ErrorAlert error={error} />
      {error && !overview && runs.some(({ edits }) => edits.length > 0) && (
        // They came from a link, and were made in the anneal of another release.
        <Button onClick={() => setRuns(runs.map((run) => ({ ...run, edits: [] })))}>
          Anneal without the moves by hand
        </Button>
      )}
      {overview ? <Timeline api={api} overview={overview} isFresh={isFresh && !error} /> : waiting}
      {overview && (
        <>
          <div className="card-pair">
            <ScheduleFields overview={overview} />
            <BreakpointFields overview={overview} />
          </div>
          <p className="hint anneal-history">
            {formatCount(overview.moves)} moves are recorded in {formatFigure(overview.historyBytes / 2 ** 20)} MiB of
            checkpoints.
          </p>
          {waiting && <div className="anneal-again">{waiting}</div>}
        </>
      )}
    </>
  );
}

/** While `isFresh` is false the worker is recording other runs, and the last picture stays. */
function Timeline({ api, overview, isFresh }: { api: WatchApi; overview: RaceOverview; isFresh: boolean }): ReactNode {
  const at = useAnnealing((state) => Math.min(state.at, overview.moves));
  const [camera] = useState(createCamera);
  const [chip] = useState(() => new Chip(overview));
  const question = useMemo(
    () => (isFresh ? async () => ({ overview, moments: await api.annealMoments(at) }) : undefined),
    [api, overview, at, isFresh],
  );
  const { value: shown, error, isFresh: isShown } = useLatest(question);
  return (
    <>
      <AnnealBar api={api} overview={overview} at={at} />
      <ErrorAlert error={error} />
      <div className={shown?.moments.length === 2 ? 'card-pair' : undefined} aria-busy={!isShown}>
        {shown?.moments.map((moment, run) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a run is known by its number
          <RunCard key={run} {...{ api, chip, camera, moment, run, isShown }} overview={shown.overview} />
        ))}
      </div>
      <AnnealPlots overview={overview} at={at} />
    </>
  );
}
