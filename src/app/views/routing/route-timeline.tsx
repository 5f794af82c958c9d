import { type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { RouteUnit } from '../../../flow/watch/route-history.ts';
import type { CostLayer, RoutePicture } from '../../../flow/watch/route-picture.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { useMarkedSignals } from '../../state/selection.ts';
import { createCamera } from '../../ui/camera.ts';
import { Card } from '../../ui/card.tsx';
import { Segmented, Select } from '../../ui/choices.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Figures, FoldedTable, formatFigure, SteppingScene } from '../../ui/stepping/parts.tsx';
import { useLatest } from '../../ui/stepping/use-latest.ts';
import { useSteps } from '../../ui/stepping/use-steps.ts';
import type { WatchApi } from '../../ui/stepping/watch-session.tsx';
import { TERMS as SHARED } from '../../ui/terms.ts';
import { Transport } from '../../ui/transport.tsx';
import { HotSpots } from './hot-spots.tsx';
import { NetTurns } from './net-turns.tsx';
import { RouteCanvas } from './route-canvas.tsx';
import { RoutePlots } from './route-plots.tsx';
import { StepPanel } from './step-panel.tsx';
import { seek, useRouting } from './store.ts';
import { TERMS } from './terms.ts';

interface Props {
  readonly api: WatchApi;
  readonly overview: RouteOverview;
  /** Whether this is the fabric that the other views show. */
  readonly isOwnWidth: boolean;
}

const UNITS: Record<RouteUnit, string> = { expansion: 'By expansion', net: 'By net', iteration: 'By iteration' };
const SPEEDS: Record<RouteUnit, readonly number[]> = {
  expansion: [1, 3, 10, 100, 1000, 10_000],
  net: [1, 3, 10, 100, 1000],
  iteration: [1, 3, 10],
};
const LAYERS: Record<CostLayer, string> = { overuse: 'Overuse', present: 'Present cost', history: 'History cost' };

export function RouteTimeline({ api, overview, isOwnWidth }: Props): ReactNode {
  const { steps, names, fabric } = overview;
  const { at: chosen, unit, layer } = useRouting();
  const first = overview.outcome === 'failed' ? steps : 0;
  const at = chosen ?? first;
  const frame = useRef<HTMLDivElement>(null);
  const [camera] = useState(createCamera);
  const marked = useMarkedSignals();
  const nets = useMemo(
    () => [...marked.keys()].map((name) => names.indexOf(name)).filter((net) => net >= 0),
    [marked, names],
  );
  const question = useCallback(
    async () => ({ layer, picture: await api.pictureRouting(at, layer, nets) }),
    [api, at, layer, nets],
  );
  const { value: shown, error, isFresh } = useLatest(question);
  const step = useSteps(async (count) => {
    const from = useRouting.getState().at;
    const landing = await api.stepRouting(from ?? first, unit, count);
    if (useRouting.getState().at === from) seek(landing);
  });
  return (
    <>
      <div className="card stepping-bar">
        <Transport unit="step" position={at} last={steps} onSeek={seek} onStep={step} speeds={SPEEDS[unit]}>
          <Select
            label="Step"
            hideLabel
            value={unit}
            labels={UNITS}
            onChange={(unit) => useRouting.setState({ unit })}
          />
        </Transport>
      </div>
      <ErrorAlert error={error} />
      <Card
        title="Routes"
        lead={`${fabric.grid} × ${fabric.grid} clusters, ${formatCountOf(fabric.channelWidth, 'track')} a channel.`}
        busy={!isFresh}
        tools={
          <>
            <Segmented
              label="Colour wires by"
              hideLabel
              value={layer}
              labels={LAYERS}
              onChange={(layer) => useRouting.setState({ layer })}
            />
            <ExportButtons name="routing" picture={frame} rows={shown && (() => rowsOf(overview, shown.picture))} />
          </>
        }
      >
        {shown && (
          <SteppingScene>
            <div ref={frame} className="stepping-column">
              <RouteCanvas {...shown} {...{ overview, camera, isOwnWidth }} />
              <FoldedTable label="Wires and pins, with their costs" rows={() => rowsOf(overview, shown.picture)} />
            </div>
            <div className="stepping-column">
              <Figures
                items={[
                  ['Overuse', formatCount(shown.picture.overusedCount), TERMS.overuse],
                  ['Present factor', formatFigure(shown.picture.presentFactor), TERMS.presentFactor],
                  ['Wirelength', formatCount(shown.picture.wirelength), SHARED.wirelength],
                ]}
              />
              <StepPanel overview={overview} picture={shown.picture} />
              <NetTurns api={api} names={names} at={at} />
              <HotSpots overview={overview} picture={shown.picture} camera={camera} />
            </div>
          </SteppingScene>
        )}
      </Card>
      <RoutePlots overview={overview} iteration={shown?.picture.iteration ?? 0} />
    </>
  );
}

/** Each node that is in use or has a history. Of several nets on a node, one is named. */
function rowsOf({ names }: RouteOverview, { netAt, users, history }: RoutePicture): (string | number)[][] {
  const nodes = [...netAt.keys()].filter((node) => netAt[node] >= 0 || history[node] > 0);
  const rows = nodes.map((node) => [
    node,
    names[netAt[node]] ?? '',
    users[node] || Number(netAt[node] >= 0),
    Number(history[node].toFixed(3)),
  ]);
  return [['node', 'net', 'nets on it', 'history cost'], ...rows];
}
