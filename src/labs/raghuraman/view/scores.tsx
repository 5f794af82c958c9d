import { type ReactNode, useMemo } from 'react';
import type { Job } from '../../../app/state/jobs/use-job.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Table } from '../../../app/ui/table.tsx';
import { type Definition, Term } from '../../../app/ui/term.tsx';
import { messageOf } from '../../../core/support/errors.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { stepLabel } from '../../../flow/presentation/labels.ts';
import type { RaghuramanStep } from '../engine/raghuraman.ts';
import { withEdits } from '../engine/worksheet/edits.ts';
import { allFrames, framesIn, type Worksheet } from '../engine/worksheet/worksheet.ts';
import type { Track } from './store.ts';
import { TERMS } from './terms.ts';
import type { WorkInHand } from './use-work.ts';

const MEANINGS: Record<RaghuramanStep['technique'], Definition> = {
  'variable-mapping': TERMS.variableMapping,
  'dont-care-filling': TERMS.dontCare,
  'input-permutation': TERMS.permutation,
};

/** The frames that the user, the paper and we reach, each one click from being shown. */
export function Scores({ work, column }: { work: WorkInHand; column: number }): ReactNode {
  const { start, hand, paper, best, track, position } = work;
  const hasColumns = start.columns.length > 1;
  const byHand = useMemo(
    () => withEdits((hand.from === 'best' && best.result) || start, hand.edits),
    [hand, best.result, start],
  );
  const countsOf = (sheet: Worksheet): number[] => [framesIn(sheet, column), allFrames(sheet)];
  const row = (name: string, label: ReactNode, [here, everywhere]: number[], shown: Track, at: number): ReactNode => (
    <tr key={name}>
      <th scope="row">{label}</th>
      <td>{here}</td>
      {hasColumns && <td>{formatCount(everywhere)}</td>}
      <td>
        <Button
          aria-label={`Show ${name}`}
          aria-pressed={track === shown && position === at}
          onClick={() => work.show(shown, at)}
        >
          Show
        </Button>
      </td>
    </tr>
  );
  const pending = (label: string, job: Job<unknown>, words: string): ReactNode => (
    <tr>
      <th scope="row">{label}</th>
      <td colSpan={hasColumns ? 2 : 1} className={job.error ? 'problem' : 'hint'}>
        {job.state === 'running' ? words : job.error ? <span role="alert">{messageOf(job.error)}</span> : 'cancelled'}
      </td>
      <td>
        <Button onClick={job.state === 'running' ? job.cancel : job.start}>
          {job.state === 'running' ? 'Cancel' : 'Try again'}
        </Button>
      </td>
    </tr>
  );
  const stages = paper.result?.[column];
  return (
    <div className="scores" aria-busy={paper.state === 'running' || best.state === 'running'}>
      <Table label="Frames to write" columns={['After', 'Frames', ...(hasColumns ? ['Whole chip'] : []), 'View']}>
        {row('the start', 'The start', countsOf(start), 'paper', 0)}
        {stages?.map(({ technique, frames }, stage) =>
          row(
            `the paper’s ${stepLabel(technique).toLowerCase()}`,
            <>
              Paper, {stage + 1}: <Term of={MEANINGS[technique]}>{stepLabel(technique).toLowerCase()}</Term>
            </>,
            [frames, (paper.result ?? []).reduce((sum, each) => sum + each[stage].frames, 0)],
            'paper',
            stages.slice(0, stage + 1).reduce((sum, { edits }) => sum + edits.length, 0),
          ),
        ) ?? pending('The paper’s steps', paper, 'working')}
        {best.result
          ? row('our best', 'Our best', countsOf(best.result), 'best', 0)
          : pending('Our best', best, `searching, ${work.bestPercent}%`)}
        {row('yours', <strong>Yours</strong>, countsOf(byHand), 'hand', hand.edits.length)}
      </Table>
      <div className="tools spread">
        <p className="hint">
          Our best also chooses each signal’s <Term of={TERMS.polarity} />
          {hasColumns ? ', and aims at the whole chip. No LUT moves.' : ', as if other LUTs drove and read them all.'}
        </p>
        <Button onClick={work.reset}>Start again</Button>
      </div>
    </div>
  );
}
