/** What the views share whose whole history is recorded by one job: mapping, packing and similarity. */
import type { ReactNode } from 'react';
import { messageOf } from '../../../core/support/errors.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { LoadedDesign } from '../../state/designs.ts';
import type { Job } from '../../state/jobs/use-job.ts';
import { useLoadedDesigns } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { useScope } from '../../state/scopes.ts';
import { Segmented } from '../choices.tsx';
import { Alert } from '../notice.tsx';
import { usePositions } from './store.ts';
import { Waiting } from './watch-session.tsx';

interface Props<Result> {
  readonly job: Job<Result>;
  /** What it is doing. */
  readonly words: string;
  readonly children: (result: Result) => ReactNode;
}

export function WhenDone<Result>({ job, words, children }: Props<Result>): ReactNode {
  if (job.result !== undefined) return children(job.result);
  if (job.state === 'running') return <Waiting onCancel={job.cancel}>{words}</Waiting>;
  return <Alert onRetry={job.start}>{job.state === 'failed' ? messageOf(job.error) : 'Cancelled.'}</Alert>;
}

/** A step that outlasts a visit to another view, but not a change of the inputs. */
export function usePosition(
  view: string,
  inputs: string,
  first: number,
  last: number,
): [number, (step: number) => void] {
  const scope = useScope(view, inputs);
  const kept = usePositions((positions) => positions[view]);
  const seek = (step: number): void =>
    usePositions.setState({ [view]: { scope, step: Math.max(0, Math.min(last, Math.round(step))) } });
  return [Math.min(last, kept?.scope === scope ? kept.step : first), seek];
}

/** The design that the URL names, and a control to choose another if there is one. */
export function useChosenDesign(): { design: LoadedDesign; choice: ReactNode } {
  const designs = useLoadedDesigns();
  const letters = designs.map((_, design) => designLetter(design).toLowerCase());
  const [letter, setLetter] = useParameter('design', 'a', letters);
  const labels = Object.fromEntries(letters.map((each) => [each, each.toUpperCase()]));
  return {
    design: designs[letters.indexOf(letter)],
    choice: designs.length > 1 && (
      <Segmented label="Design" hideLabel value={letter} labels={labels} onChange={setLetter} />
    ),
  };
}

/** Takes `count` strides between rising stops, and ends on the first or the last if they run out. */
export function strideAmong(stops: ArrayLike<number>, from: number, count: number): number {
  const rising = Array.from(stops);
  const ahead = count > 0 ? rising.filter((stop) => stop > from) : rising.filter((stop) => stop < from).reverse();
  return ahead[Math.min(Math.abs(count), ahead.length) - 1] ?? from;
}
