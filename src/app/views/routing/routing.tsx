import { hashKey } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { MAX_CHANNEL_WIDTH } from '../../../devices/fabric/architecture.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { IterationSample } from '../../../flow/watch/route-history.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { filesOf, requestKey, useRequest } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { useScope } from '../../state/scopes.ts';
import { setOptions, useOptions } from '../../state/settings.ts';
import { Button } from '../../ui/button.tsx';
import { CardHead } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { Alert, ErrorAlert } from '../../ui/notice.tsx';
import { designOfChoice, sourceChoices } from '../../ui/stepping/parts.tsx';
import { useLatest } from '../../ui/stepping/use-latest.ts';
import { Waiting, type WatchApi, WatchSession } from '../../ui/stepping/watch-session.tsx';
import { NumberField } from '../../ui/text-field.tsx';
import { RouteTimeline } from './route-timeline.tsx';
import { enterScope, setWidth, useRouting } from './store.ts';
import './routing.css';

export function Routing(): ReactNode {
  const request = useRequest(1);
  const choices = request ? sourceChoices(request) : {};
  const [choice, setChoice] = useParameter('design', Object.keys(choices)[0] ?? 'a', Object.keys(choices));
  const channelWidth = useRouting((state) => state.channelWidth);
  const inputs = [request && requestKey(request), choice];
  const scope = useScope('routing', hashKey(inputs));
  useEffect(() => enterScope(scope), [scope]);
  if (request === undefined) return null;
  const design = designOfChoice(request, choice);
  return (
    <>
      <CardHead
        title="Routing"
        lead="The router of the conventional flow. Nets share wires at first, and then bid for them until none is shared."
      >
        <div className="tools routing-choices">
          <NumberField
            label="Try a width"
            value={channelWidth}
            range={[1, MAX_CHANNEL_WIDTH]}
            placeholder="the flow’s"
            onChange={setWidth}
          />
          {Object.keys(choices).length > 1 && (
            <Segmented label="Route" hideLabel value={choice} labels={choices} onChange={setChoice} />
          )}
        </div>
      </CardHead>
      <WatchSession
        inputs={inputs}
        open={(api, onProgress) => api.openRouting(filesOf(request), request.options, design, onProgress)}
      >
        {(api, restart) => <Recorded api={api} restart={restart} />}
      </WatchSession>
    </>
  );
}

function Recorded({ api, restart }: { api: WatchApi; restart: () => void }): ReactNode {
  const channelWidth = useRouting((state) => state.channelWidth);
  const [sample, setSample] = useState<IterationSample>();
  const record = useCallback(() => {
    setSample(undefined);
    return api.recordRouting(channelWidth, proxy(setSample));
  }, [api, channelWidth]);
  const { value: overview, error, isFresh } = useLatest<RouteOverview>(record);
  if (error) return <ErrorAlert error={error} />;
  if (overview === undefined || !isFresh) {
    const cancel = (): void => {
      setWidth(undefined);
      restart();
    };
    return (
      <Waiting onCancel={channelWidth === undefined ? undefined : cancel}>
        Routing{sample && `: ${formatCount(sample.overused)} overused after iteration ${sample.iteration}`}
      </Waiting>
    );
  }
  return (
    <>
      {overview.outcome === 'failed' && <Failure overview={overview} isTrial={channelWidth !== undefined} />}
      <RouteTimeline api={api} overview={overview} isOwnWidth={channelWidth === undefined} />
    </>
  );
}

/** `isTrial` if the width was set in this view. One from the settings is widened there, so that every view recovers. */
function Failure({ overview, isTrial }: { overview: RouteOverview; isTrial: boolean }): ReactNode {
  const { fabric, samples, steps, widthThatRoutes: wider } = overview;
  const isSet = useOptions((options) => options.channelWidth !== undefined);
  const isFixed = useFixedFabric() !== undefined;
  const last = samples.at(-1);
  const widen = (): void => (isSet && !isTrial && !isFixed ? setOptions({ channelWidth: wider }) : setWidth(wider));
  return (
    <Alert
      action={
        wider !== undefined && (
          <Button primary onClick={widen}>
            Widen to {wider}
          </Button>
        )
      }
    >
      <strong>The design does not route with {formatCountOf(fabric.channelWidth, 'track')}.</strong>{' '}
      {last?.at === steps
        ? `After ${formatCountOf(last.iteration, 'iteration')}, ${formatCount(last.overused)} wires and pins are still overused.`
        : 'The fabric has no path at all to one of the sinks of the last net.'}{' '}
      {wider === undefined ? 'It routes at no wider channel that was tried.' : `It routes with ${wider}.`}
    </Alert>
  );
}
