import type { ReactNode } from 'react';
import { OBJECTIVES } from '../../../flow/options.ts';
import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import { remarksOf, verdict } from '../../../flow/presentation/verdict.ts';
import { useDesigns } from '../../state/designs.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';

const TITLES = { frames: 'Frames to write', flips: 'Bit flips' };
const STATES = { running: 'Optimizing…', idle: 'Cancelled', failed: 'Failed: see below' };

/** The answer in one line of a fixed height, so that it stays in sight and the text under it stays still. */
export function Saving(): ReactNode {
  const job = useCompiled();
  const isReading = useDesigns(({ slots }) => slots.some((slot) => slot.reading));
  const hasFault = useDesigns(({ slots }) => slots.some((slot) => slot.fault));
  const report = job?.comparison?.report;
  // The answer under the editor lists them.
  const states = { ...STATES, done: verdict('', remarksOf(report?.optimized.designs ?? []).assumptions) };
  const progress =
    job === undefined || (job.state === 'running' && report === undefined) ? 'Compiling…' : states[job.state];
  return (
    <section className="editor-saving" aria-label="Saving" data-stale={isReading || hasFault}>
      {OBJECTIVES.map((count) => (
        <p key={count}>
          <span className="hint block">{TITLES[count]}</span>
          {report === undefined ? (
            <strong>…</strong>
          ) : (
            <>
              {formatCount(report.conventional[count])} → <strong>{formatCount(report.optimized[count])}</strong>{' '}
              <span className="hint">{formatChange(report.conventional[count], report.optimized[count])}</span>
            </>
          )}
        </p>
      ))}
      <p className="hint">{isReading ? 'Reading…' : hasFault ? 'For the last text that could be read' : progress}</p>
    </section>
  );
}
