import { hashKey } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { type PackHistory, packMoment } from '../../../flow/watch/pack-history.ts';
import { useWorkerJob } from '../../state/jobs/use-job.ts';
import { useEffectiveOptions } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { LOGIC } from '../../state/workers/logic.ts';
import { Card, CardHead } from '../../ui/card.tsx';
import { Select } from '../../ui/choices.tsx';
import { LinePlot } from '../../ui/line-plot.tsx';
import { strideAmong, useChosenDesign, usePosition, WhenDone } from '../../ui/stepping/recording.tsx';
import { Transport } from '../../ui/transport.tsx';
import { ClusterShelf } from './cluster-shelf.tsx';
import { OpenCluster } from './open-cluster.tsx';
import './packing.css';

const STRIDES = { element: 'By element', cluster: 'By cluster' };

/** With more elements than this, the plot has a point for each cluster. */
const MOST_POINTS = 2000;

export function Packing(): ReactNode {
  const { design, choice } = useChosenDesign();
  const options = useEffectiveOptions();
  const { clusterSize, clusterInputs } = options.architecture;
  const key = ['packing', design.id, options.architecture, options.remap];
  const job = useWorkerJob(LOGIC, key, 'at once', (api) => api.watchPacking(design.file, options));
  return (
    <>
      <CardHead
        title="Packing"
        lead={`${design.file.name} in clusters of ${clusterSize} with ${clusterInputs} inputs. The placer starts from these, and may move single elements later.`}
      >
        {choice}
      </CardHead>
      <WhenDone job={job} words="Packing">
        {(history) =>
          history.elementCount === 0 ? (
            <Card title="The open cluster">This design has no elements to pack.</Card>
          ) : (
            <Replay key={hashKey(key)} inputs={hashKey(key)} history={history} />
          )
        }
      </WhenDone>
    </>
  );
}

function Replay({ inputs, history }: { inputs: string; history: PackHistory }): ReactNode {
  const { elementCount, clusterStart, absorbed } = history;
  const [step, seek] = usePosition('packing', inputs, 1, elementCount);
  const [stride, setStride] = useParameter('by', 'element', STRIDES);
  const moment = useMemo(() => packMoment(history, step), [history, step]);
  const series = useMemo(() => {
    const stops = absorbed.length > MOST_POINTS ? clusterStart : Array(absorbed.length + 1).keys();
    const points = Array.from(stops, (packed) => [packed, absorbed[packed - 1] ?? 0] as const);
    return [{ name: 'Absorbed', colour: 'accent', points }];
  }, [clusterStart, absorbed]);
  return (
    <>
      <div className="card stepping-bar">
        <Transport
          unit="element"
          position={step}
          last={elementCount}
          onSeek={seek}
          onStep={(count) => seek(stride === 'cluster' ? strideAmong(clusterStart, step, count) : step + count)}
          readout={`Element ${formatCount(step)} of ${formatCount(elementCount)}`}
        >
          <Select label="Step" hideLabel value={stride} labels={STRIDES} onChange={setStride} />
        </Transport>
      </div>
      <OpenCluster history={history} moment={moment} />
      <div className="card-pair">
        <ClusterShelf history={history} step={step} onSeek={seek} />
        <Card
          title="What packing saves"
          lead={`The design has ${formatCount(history.driverOf.length)} connections. Those inside a cluster need no wire.`}
        >
          <LinePlot
            title="Absorbed connections as the clusters fill"
            series={series}
            x={{ label: 'Elements packed' }}
            y={{ label: 'Connections' }}
            cursor={step}
            onCursor={seek}
            fadesAhead
            height={250}
          />
        </Card>
      </div>
    </>
  );
}
