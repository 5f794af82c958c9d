import type { ReactNode } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import type { AnnealUnit } from '../../../flow/watch/anneal-steps.ts';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/choices.tsx';
import { useSteps } from '../../ui/stepping/use-steps.ts';
import type { WatchApi } from '../../ui/stepping/watch-session.tsx';
import { Transport } from '../../ui/transport.tsx';
import { seek, useAnnealing } from './store.ts';

const UNITS: Record<AnnealUnit, string> = {
  move: 'By move',
  accepted: 'By accepted move',
  temperature: 'By temperature',
};
const SPEEDS: Record<AnnealUnit, readonly number[]> = {
  move: [1, 3, 10, 100, 1000, 10_000, 100_000],
  accepted: [1, 3, 10, 100, 1000, 10_000],
  temperature: [1, 3, 10, 30],
};

export function AnnealBar({ api, overview, at }: { api: WatchApi; overview: RaceOverview; at: number }): ReactNode {
  const { unit, breakpoints, stoppedBy, draft } = useAnnealing();
  const stepBy =
    (by: AnnealUnit) =>
    async (count: number): Promise<boolean> => {
      const { at: from, breakpoints: wanted } = useAnnealing.getState();
      const blocks = overview.designs
        .map(({ design, names }) => [design, names.indexOf(wanted.block ?? '')] as const)
        .filter(([, block]) => block >= 0);
      const block = blocks.length > 0 ? new Map(blocks) : undefined;
      const landing = await api.stepAnneal(Math.min(from, overview.moves), by, count, { ...wanted, block });
      // The user may have scrubbed away, or taken hold of a block, while the worker was busy.
      const now = useAnnealing.getState();
      if (now.at !== from || (now.draft !== undefined && now.draft !== draft)) return false;
      seek(landing.at, landing.breakpoint);
      return landing.breakpoint === undefined;
    };
  const step = useSteps(stepBy(unit));
  const causes = {
    temperature: `the temperature has fallen to ${breakpoints.temperature}`,
    move: `this is move ${formatCount(at)}`,
    block: `${breakpoints.block} has moved`,
  };
  return (
    <div className="card stepping-bar">
      <Transport
        unit="move"
        position={at}
        last={overview.moves}
        onSeek={seek}
        onStep={step}
        speeds={SPEEDS[unit]}
        interrupted={draft !== undefined}
      >
        <Select
          label="Step"
          hideLabel
          value={unit}
          labels={UNITS}
          onChange={(unit) => useAnnealing.setState({ unit })}
        />
        {Object.values(breakpoints).some((value) => value !== undefined) && (
          <Button onClick={() => stepBy('move')(overview.moves)}>Run to a breakpoint</Button>
        )}
      </Transport>
      <p role="status" className="hint">
        {stoppedBy && `Stopped at a breakpoint: ${causes[stoppedBy]}.`}
      </p>
    </div>
  );
}
