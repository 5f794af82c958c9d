import type { ReactNode } from 'react';
import { WRITE_MODELS, writeSeconds } from '../../../core/bits/write-time.ts';
import { methodWords } from '../../../flow/labs.ts';
import { OBJECTIVES } from '../../../flow/options.ts';
import { formatChange, formatCount, formatCountOf, formatSeconds } from '../../../flow/presentation/figures.ts';
import { remarksOf } from '../../../flow/presentation/verdict.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import { usePreferences } from '../../state/settings.ts';
import { BarPair, OutcomeLegend } from '../../ui/marks.tsx';
import { Notes } from '../../ui/notice.tsx';
import { Proved } from '../../ui/proved.tsx';
import { type Definition, Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { WriteModelChoice } from '../../ui/write-model-choice.tsx';
import { Price } from './price.tsx';
import './answer.css';

const NOUNS = { frames: 'frame', flips: 'bit flip' };

/** The objective first, then the other count, whichever way it went. */
function headline({ conventional, optimized, objective, steps }: CompareReport, running: boolean): string {
  const counts = objective === 'frames' ? OBJECTIVES : OBJECTIVES.toReversed();
  if (conventional.flips === 0) return 'Nothing to write: the configurations are the same';
  if (optimized.flips === 0) return 'Nothing left to write';
  if (running && steps.length === 1) {
    return `Conventionally, ${counts.map((count) => formatCountOf(conventional[count], NOUNS[count])).join(' and ')}`;
  }
  const changes = counts
    .filter((count) => optimized[count] !== conventional[count])
    .map((count) => {
      const size = formatChange(conventional[count], optimized[count]).replace(/^[−+]/, '');
      return `${size} ${optimized[count] < conventional[count] ? 'fewer' : 'more'} ${NOUNS[count]}s`;
    });
  return changes.length === 0 ? 'No saving over the conventional result' : changes.join(', and ');
}

function describeJob({ optimized: { transitions }, scenario, method }: CompareReport): string {
  const pair = scenario === 'swap' ? 'Swapping A and B' : 'Updating A to B';
  const job = transitions.length > 1 ? `Summed over ${transitions.length} pairs of designs` : pair;
  return method === 'framewise' ? job : `${job}, by the method of ${methodWords(method).label}`;
}

export function Answer({ report, running }: { report: CompareReport; running: boolean }): ReactNode {
  const { conventional, optimized, fabric } = report;
  const writeModel = usePreferences((preferences) => preferences.writeModel);
  const model = WRITE_MODELS[writeModel];
  return (
    <section className="card answer" aria-label="Answer">
      <div className="card-head">
        <div>
          <h2>{headline(report, running)}</h2>
          <p className="hint">
            {describeJob(report)}, against each <Term of={TERMS.conventional}>compiled alone</Term>. Fabric{' '}
            {fabric.name}, {fabric.grid} × {fabric.grid} clusters, {fabric.channelWidth} tracks.
          </p>
        </div>
        <OutcomeLegend />
      </div>
      <Proved claim="equal to the sources" assumptions={remarksOf(optimized.designs).assumptions} />
      <div className="stats">
        <Stat
          term={TERMS.frame}
          title="Frames to write"
          before={conventional.frames}
          after={optimized.frames}
          format={formatCount}
        >
          <p className="hint">
            A full reload is {formatCount(fabric.frames)} frames{optimized.transitions.length > 1 && ' for each pair'}
          </p>
        </Stat>
        <Stat
          term={TERMS.flip}
          title="Bit flips"
          before={conventional.flips}
          after={optimized.flips}
          format={formatCount}
        >
          <p className="hint">The fabric has {formatCount(fabric.bits)} bits</p>
        </Stat>
        <Stat
          term={TERMS.writeTime}
          title="Write time, modelled"
          before={writeSeconds(model, conventional)}
          after={writeSeconds(model, optimized)}
          format={formatSeconds}
        >
          <WriteModelChoice label="Written through" />
        </Stat>
      </div>
      <Price report={report} />
      <Notes title="What was tried and left out" notes={report.notes} />
    </section>
  );
}

interface StatProps {
  readonly title: string;
  readonly term: Definition;
  readonly before: number;
  readonly after: number;
  readonly format: (value: number) => string;
  readonly children: ReactNode;
}

function Stat({ title, term, before, after, format, children }: StatProps): ReactNode {
  return (
    <section className="stat" aria-label={title}>
      <h3>
        <Term of={term}>{title}</Term>{' '}
        <span className="change" data-saving={after < before}>
          {formatChange(before, after)}
        </span>
      </h3>
      <p className="stat-figures">
        <span>{format(before)}</span> → <strong>{format(after)}</strong>
      </p>
      <BarPair before={before} after={after} whole={Math.max(before, after)} />
      {children}
    </section>
  );
}
