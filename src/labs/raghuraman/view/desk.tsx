import type { ReactNode } from 'react';
import { useParameter } from '../../../app/state/route.ts';
import type { Form } from '../../../app/ui/address-map.tsx';
import { Select } from '../../../app/ui/choices.tsx';
import { Transport } from '../../../app/ui/transport.tsx';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { stepLabel } from '../../../flow/presentation/labels.ts';
import { framesIn } from '../engine/worksheet/worksheet.ts';
import type { OpenedSheet, SheetSource } from '../engine/worksheet/worksheets.ts';
import { LutList } from './lut-list.tsx';
import { UnionCard } from './union-card.tsx';
import { usePlace } from './use-place.ts';
import { useWorkOn, type WorkInHand } from './use-work.ts';
import { columnName, describeEdit } from './words.ts';

interface Props {
  readonly inputs: string;
  readonly source: SheetSource;
  readonly opened: OpenedSheet;
}

/** One column of a worksheet, with the steps that have been taken on it. */
export function Desk({ inputs, source, opened }: Props): ReactNode {
  const { places } = opened;
  const { column, setColumn, place, choose } = usePlace(opened);
  const work = useWorkOn(inputs, source, opened.sheet, column);
  const { sheet, track, edits, position } = work;
  const [form, setForm] = useParameter<Form>('form', 'karnaugh', ['karnaugh', 'table']);
  const siteName = (site: number): string => `LUT ${places?.siteNames[site] ?? site + 1}`;
  const last = edits[position - 1];
  const shared = { work, column, form, place, choose, siteName };
  return (
    <>
      <div className="card stepping-bar">
        <Transport
          unit="step"
          position={position}
          last={edits.length}
          onSeek={(at) => work.show(track, at)}
          readout={`Step ${position} of ${edits.length}`}
          initialSpeed={1}
        >
          {places && (
            <Select
              label="Column"
              hideLabel
              value={`${column}`}
              labels={Object.fromEntries(
                sheet.columns.map((_, each) => [
                  each,
                  `${columnName(places, each)}: ${formatCountOf(framesIn(sheet, each), 'frame')}`,
                ]),
              )}
              onChange={(chosen) => setColumn(Number(chosen))}
            />
          )}
        </Transport>
        <p className="difference-status" role="status">
          <strong>
            {framesIn(sheet, column)} of {1 << sheet.lutSize} frames
          </strong>
          <span className="hint">
            {whoseStep(work, column)} {last && describeEdit(last, sheet, siteName)}
          </span>
        </p>
      </div>
      <UnionCard {...shared} onForm={setForm} />
      <LutList {...shared} edited={track === 'paper' && last && 'site' in last ? last.site : undefined} />
    </>
  );
}

function whoseStep({ track, hand, position, paper }: WorkInHand, column: number): string {
  if (track === 'best' || (track === 'hand' && hand.from === 'best' && position === 0)) return 'Our best.';
  if (position === 0)
    return `The start. ${track === 'paper' ? 'Play the paper’s steps, or change' : 'Change'} the LUTs below.`;
  if (track === 'hand') return 'By hand.';
  let done = 0;
  for (const { technique, edits } of paper.result?.[column] ?? []) {
    done += edits.length;
    if (done >= position) return `${stepLabel(technique)}.`;
  }
  return '';
}
