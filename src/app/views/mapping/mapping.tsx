import { hashKey } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { MapPass } from '../../../flow/watch/map-history.ts';
import { endOfPass, lastMapStep, MapMoment, nextChange } from '../../../flow/watch/map-moment.ts';
import type { WatchedMapping } from '../../../flow/watch/watch-logic.ts';
import { useWorkerJob } from '../../state/jobs/use-job.ts';
import { useEffectiveOptions } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { LOGIC } from '../../state/workers/logic.ts';
import { Card, CardHead } from '../../ui/card.tsx';
import { Select } from '../../ui/choices.tsx';
import { LinePlot } from '../../ui/line-plot.tsx';
import { strideAmong, useChosenDesign, usePosition, WhenDone } from '../../ui/stepping/recording.tsx';
import { Transport } from '../../ui/transport.tsx';
import { GateCard } from './gate-card.tsx';
import './mapping.css';

const STRIDES = { gate: 'By gate', change: 'By change of cut', pass: 'By pass' };

const GOALS: Record<MapPass['goal'], string> = {
  depth: 'Depth: each gate takes its shallowest cut, which fixes the depth of the circuit.',
  'area-flow': 'Area flow: each gate takes the cut of least area flow that meets its required depth.',
  'exact-area': 'Exact area: each gate takes the cut that adds the fewest LUTs to the cover as it stands.',
  annealing: 'Annealing: exact area again, over the same cuts, with noise that fades from pass to pass.',
};
const COLLECTING =
  'The cover: from the outputs down, each chosen cut becomes a LUT, and its leaves are needed in turn.';

export function Mapping(): ReactNode {
  const { design, choice } = useChosenDesign();
  const options = useEffectiveOptions();
  const key = ['mapping', design.id, options.architecture, options.remap];
  const job = useWorkerJob(LOGIC, key, 'at once', (api) => api.watchMapping(design.file, options));
  const kept =
    job.result?.isUsed === false ? ' It came as LUTs, which the flow keeps. This is what mapping it again does.' : '';
  return (
    <>
      <CardHead title="Mapping" lead={`${design.file.name} on ${options.architecture.lutSize}-input LUTs.${kept}`}>
        {choice}
      </CardHead>
      <WhenDone job={job} words="Mapping">
        {(mapping) =>
          mapping.gates.length === 0 ? (
            <Card title="Gates and cuts">This design has no gates to map.</Card>
          ) : (
            <Replay key={hashKey(key)} inputs={hashKey(key)} mapping={mapping} />
          )
        }
      </WhenDone>
    </>
  );
}

function Replay({ inputs, mapping }: { inputs: string; mapping: WatchedMapping }): ReactNode {
  const { gates, passes, result } = mapping;
  const last = lastMapStep(mapping);
  const [step, seek] = usePosition('mapping', inputs, 1, last);
  const [stride, setStride] = useParameter('by', 'gate', STRIDES);
  const moment = useMemo(() => new MapMoment(mapping, step), [mapping, step]);
  const series = useMemo(
    () => [{ name: 'LUTs', colour: 'accent', points: passes.map(({ luts }, pass) => [pass + 1, luts] as const) }],
    [passes],
  );
  const onStep = (count: number): void => {
    let next = stride === 'gate' ? step + count : step;
    if (stride === 'pass')
      next = strideAmong([0, ...passes.map((_, pass) => endOfPass(mapping, pass)), last], step, count);
    if (stride === 'change')
      for (let i = 0; i < Math.abs(count); i++) next = nextChange(mapping, next, count > 0 ? 1 : -1);
    seek(next);
  };
  const done = formatCount(step - moment.pass * gates.length);
  const isCollecting = moment.pass === passes.length;
  const readout = isCollecting
    ? `Cover, LUT ${done} of ${formatCount(mapping.cover.length)}`
    : `Pass ${moment.pass + 1}, gate ${done} of ${formatCount(gates.length)}`;
  return (
    <>
      <div className="card stepping-bar">
        <Transport unit="gate" position={step} last={last} onSeek={seek} onStep={onStep} readout={readout}>
          <Select label="Step" hideLabel value={stride} labels={STRIDES} onChange={setStride} />
        </Transport>
        <p className="hint">{isCollecting ? COLLECTING : GOALS[passes[moment.pass].goal]}</p>
      </div>
      <GateCard mapping={mapping} moment={moment} />
      <Card
        title="Pass by pass"
        lead={`The result has ${formatCountOf(result.luts, 'LUT')} and a depth of ${result.depth}. That counts a LUT more for each constant, inverted input and signal needed in both polarities.`}
      >
        <LinePlot
          title="LUTs after each pass"
          series={series}
          x={{ label: 'Pass' }}
          y={{ label: 'LUTs' }}
          cursor={Math.min(passes.length, moment.pass + 1)}
          onCursor={(pass) => seek(endOfPass(mapping, Math.round(pass) - 1))}
          dots
        />
      </Card>
    </>
  );
}
