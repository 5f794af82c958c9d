/** What `framewise diff` says. */
import { type ReactNode, useRef } from 'react';
import type { DiffReport } from '../../../flow/diff.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { Pair } from '../../state/focus.ts';
import type { BitstreamDiff } from '../../state/jobs/use-bitstreams.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { PairChoice } from '../../ui/fabric/focus-choices.tsx';
import { shareOf } from '../../ui/marks.tsx';
import { Notes } from '../../ui/notice.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { Caveat } from './bitstream-contents.tsx';
import './answer.css';

const SHOWN_TILES = 8;

function headline({ flips, frames, ram, flash }: DiffReport): string {
  if (flips > 0) return `${formatCountOf(flips, 'bit flip')}, in ${formatCountOf(frames, 'frame')}`;
  if (ram?.flips) return 'Only the contents of RAM differ';
  return flash?.pages ? 'The configurations are the same, and the files differ' : 'The bitstreams are the same';
}

export function DiffAnswer({ report, pair, count }: { report: DiffReport; pair: Pair; count: number }): ReactNode {
  const { ram, flash, delta } = report;
  return (
    <section className="card answer" aria-label="Answer">
      <div className="card-head">
        <div>
          <h2>{headline(report)}</h2>
          <p className="hint">
            From {designLetter(pair.from)} to {designLetter(pair.to)}, as the files are. {report.title}.
          </p>
        </div>
        {count > 2 && <PairChoice count={count} />}
      </div>
      <div className="stats as-given">
        <Stat
          name="Frames"
          title={<Term of={TERMS.frame}>Frames</Term>}
          count={report.frames}
          whole={report.frameCount}
        >
          The chip loads all of them
        </Stat>
        <Stat
          name="Bit flips"
          title={<Term of={TERMS.flip}>Bit flips</Term>}
          count={report.flips}
          whole={report.bitCount}
        >
          {ram &&
            (ram.flips === 0
              ? 'None in RAM contents'
              : `And ${formatCount(ram.flips)} in ${formatCountOf(ram.blocks, 'RAM')}`)}
        </Stat>
        {flash && (
          <Stat name="Flash pages" count={flash.pages} whole={flash.pageCount}>
            In {flash.sectors} of {formatCountOf(flash.sectorCount, 'sector')} of {flash.sectorBytes / 1024} KiB
          </Stat>
        )}
        {flash && delta && (
          <Stat name="Delta bytes" count={delta.bytes} whole={flash.bytes}>
            zstd -{delta.level} --patch-from
          </Stat>
        )}
      </div>
      <Caveat />
      <Notes title="About the files" notes={report.notes} />
    </section>
  );
}

interface StatProps {
  readonly name: string;
  readonly title?: ReactNode;
  readonly count: number;
  readonly whole: number;
  readonly children: ReactNode;
}

function Stat({ name, title = name, count, whole, children }: StatProps): ReactNode {
  return (
    <section className="stat" aria-label={name}>
      <h3>
        {title} <span className="hint">of {formatCount(whole)}</span>
      </h3>
      <p className="stat-figures">
        <strong>{formatCount(count)}</strong>
      </p>
      <span className="share">
        <span style={{ width: shareOf(Math.min(count, whole), whole) }} />
      </span>
      <p className="hint">{children}</p>
    </section>
  );
}

type Row = readonly [label: string, flips: number];

function Bars(props: { title: string; lead: string; rows: readonly Row[]; csv: (string | number)[][] }): ReactNode {
  const { title, lead, rows, csv } = props;
  const figure = useRef<HTMLDivElement>(null);
  const most = Math.max(...rows.map(([, flips]) => flips));
  const name = `flips-${title.toLowerCase().replaceAll(' ', '-')}`;
  return (
    <Card title={title} lead={lead} tools={<ExportButtons name={name} picture={figure} rows={() => csv} />}>
      <div ref={figure}>
        <table className="chart" aria-label={`Flips ${title.toLowerCase()}`}>
          <tbody>
            {rows.map(([label, flips]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td className="chart-bars">
                  <span className="fall flips" style={{ width: shareOf(flips, most) }} />
                </td>
                <td>{formatCount(flips)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}

export function FlipsByKind({ diff: { report, kindLabels } }: { diff: BitstreamDiff }): ReactNode {
  const rows = Object.entries(report.flipsByKind).map(([kind, flips]): [string, number] => [kindLabels[kind], flips]);
  return (
    <Bars
      title="By kind of bit"
      lead="Every bit is counted."
      rows={rows.filter(([, flips]) => flips > 0)}
      csv={[['Kind', 'Flips'], ...rows]}
    />
  );
}

export function FlipsByTile({ report: { flipsByTile } }: { report: DiffReport }): ReactNode {
  const worst = flipsByTile.toSorted((a, b) => b.flips - a.flips).slice(0, SHOWN_TILES);
  const all = formatCountOf(flipsByTile.length, 'tile');
  return (
    <Bars
      title="By tile"
      lead={
        worst.length < flipsByTile.length ? `The first ${worst.length} of ${all} with flips.` : `${all} with flips.`
      }
      rows={worst.map(({ x, y, kind, flips }) => [`${kind} ${x} ${y}`, flips])}
      csv={[['x', 'y', 'Kind', 'Flips'], ...flipsByTile.map(({ x, y, kind, flips }) => [x, y, kind, flips])]}
    />
  );
}
