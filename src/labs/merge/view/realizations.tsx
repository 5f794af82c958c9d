import { proxy } from 'comlink';
import { type ReactNode, useState } from 'react';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Select } from '../../../app/ui/choices.tsx';
import { LinePlot, type PlotPoint } from '../../../app/ui/line-plot.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { Proved } from '../../../app/ui/proved.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';
import { RowsTable } from '../../../app/ui/table.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { WRITE_MODEL_LABELS } from '../../../app/ui/write-model-choice.tsx';
import { DEFAULT_WRITE_MODEL, type WriteModelName } from '../../../core/bits/write-time.ts';
import type { CompareOptions } from '../../../flow/options.ts';
import type { Progress } from '../../../flow/reports.ts';
import type { MergedDesign } from '../engine/merge-designs.ts';
import {
  breakEvenSentence,
  functionalDensity,
  REALIZATION_HEADER,
  type Realization,
  type RealizationReport,
  realizationRows,
  reportRealizations,
} from '../engine/realizations.ts';
import { TERMS } from './terms.ts';
import { WORKER } from './worker.ts';

/** A merge of fewer gates compiles in moments, and so without being asked. */
const MOST_UNASKED_GATES = 300;

export function Realizations({
  merged,
  options,
}: {
  merged: MergedDesign & { id: number };
  options: CompareOptions;
}): ReactNode {
  const { architecture, grid, channelWidth, seed, effort, placer } = options;
  const compileOptions = { architecture, grid, channelWidth, seed, effort, placer, remap: true };
  const [progress, setProgress] = useState<Progress>();
  const [model, setModel] = useState<WriteModelName>(DEFAULT_WRITE_MODEL);
  const starts = merged.combined.network.luts.length <= MOST_UNASKED_GATES ? 'at once' : 'on demand';
  const job = useWorkerJob(WORKER, ['realize', merged.id, compileOptions], starts, (api) =>
    api.realize({ blif: merged.blif, modes: merged.modes }, compileOptions, proxy(setProgress)),
  );
  const { result } = job;
  const report = result && reportRealizations(result.single, result.modes, model);
  const isRunning = job.state === 'running';
  return (
    <Card
      title="Two ways to switch"
      lead={
        <>
          Both are compiled with the settings on this page, and compared by <Term of={TERMS.density} />.
        </>
      }
      busy={isRunning}
      tools={
        result === undefined ? (
          <Button primary={!isRunning} onClick={isRunning ? job.cancel : job.start}>
            {isRunning ? 'Cancel' : 'Compile both'}
          </Button>
        ) : (
          <>
            <Select
              label="Configuration port"
              hideLabel
              value={model}
              labels={WRITE_MODEL_LABELS}
              onChange={setModel}
            />
            <Button icon="download" onClick={() => saveFile('configurations.zip', result.zip)}>
              configurations.zip
            </Button>
          </>
        )
      }
    >
      <ErrorAlert error={job.error} />
      {isRunning && (
        <progress aria-label="Compiling" value={progress?.stage === 'optimize' ? progress.fraction : undefined} />
      )}
      {report && (
        <>
          <div className="merge-weights">
            <RowsTable label="The two realizations" columns={REALIZATION_HEADER} rows={realizationRows(report)} />
            <DensityPlot report={report} />
          </div>
          <div>
            <p className="merge-answer">{breakEvenSentence(report)}</p>
            <Proved
              claim="all three configurations read back as the circuits they were made from"
              assumptions={merged.report.assumptions}
            />
          </div>
        </>
      )}
    </Card>
  );
}

function DensityPlot({ report }: { report: RealizationReport }): ReactNode {
  const { multiplexed, partial, breakEvenCycles } = report;
  const decades = Math.max(6, Math.ceil(Math.log10(breakEvenCycles ?? 1)) + 2);
  const pointsOf = (realization: Realization): PlotPoint[] =>
    Array.from({ length: 8 * decades + 1 }, (_, step) => {
      const cycles = 10 ** (step / 8);
      return [cycles, functionalDensity(realization, cycles) / 1e6];
    });
  return (
    <LinePlot
      title="Functional density"
      series={[
        { name: 'Multiplexers', points: pointsOf(multiplexed) },
        { name: 'Partial reconfiguration', points: pointsOf(partial) },
      ]}
      x={{ label: 'Clocks between switches', log: true }}
      y={{ label: 'Clocks per element and µs' }}
      cursor={breakEvenCycles ?? undefined}
    />
  );
}
