import { type ReactNode, useState } from 'react';
import { identified } from '../../../app/state/jobs/use-comparison.ts';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { type Request, useRequest } from '../../../app/state/request.ts';
import type { View } from '../../../app/state/view.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { ExampleButtons, SmallExampleButtons } from '../../../app/ui/example-buttons.tsx';
import { ErrorAlert, Notes } from '../../../app/ui/notice.tsx';
import { Proved } from '../../../app/ui/proved.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';
import { plainNotes } from '../../../flow/presentation/verdict.ts';
import { MERGE_EXAMPLES } from '../engine/examples.ts';
import type { MergedDesign } from '../engine/merge-designs.ts';
import { mergeSentence } from '../engine/merge-words.ts';
import { Matching } from './matching.tsx';
import { MergeSettings } from './merge-settings.tsx';
import { MergedCard } from './merged-card.tsx';
import { Realizations } from './realizations.tsx';
import { designsKey, optionsFor, useMergeChoices } from './store.ts';
import { WORKER } from './worker.ts';
import './merge.css';

export function MergeLab({ view }: { view: View }): ReactNode {
  const request = useRequest();
  if (request === undefined) return <Offer view={view} />;
  const designs = designsKey(request.designs);
  return <Merging key={designs} request={request} designs={designs} />;
}

function Offer({ view }: { view: View }): ReactNode {
  return (
    <Card title={view.title} lead={`${view.summary} Drop two designs of your own, or try one of the paper’s examples.`}>
      <ExampleButtons examples={MERGE_EXAMPLES} />
    </Card>
  );
}

function Merging({ request, designs }: { request: Request; designs: string }): ReactNode {
  const [a, b] = request.designs;
  const options = optionsFor(useMergeChoices(), designs);
  const job = useWorkerJob(WORKER, ['merge', designs, options], 'at once', async (api) =>
    identified(await api.merge(a.file, b.file, options)),
  );
  // The last result stands while the next is made, and when a pin cannot be met.
  const [merged, setMerged] = useState<MergedDesign & { id: number }>();
  if (job.result !== undefined && job.result !== merged) setMerged(job.result);
  return (
    <>
      <Card
        title={`${a.file.name} merged with ${b.file.name}`}
        lead="After Shirazi, Luk and Cheung, “Automating Production of Run-Time Reconfigurable Designs”, 1998."
        busy={job.state === 'running'}
        tools={
          <Button
            icon="download"
            disabled={job.result === undefined}
            onClick={() => saveFile('merged.blif', job.result?.blif ?? '')}
          >
            merged.blif
          </Button>
        }
      >
        <ErrorAlert error={job.error} />
        <div role="status">
          {merged === undefined ? (
            job.state === 'running' && <progress aria-label="Merging" />
          ) : (
            <>
              <p className="merge-answer">{mergeSentence(merged.report)}</p>
              <Proved
                claim={`with ${merged.report.modeInput} = 0 it equals A, and with 1 it equals B`}
                assumptions={merged.report.assumptions}
              />
            </>
          )}
        </div>
        <Notes title="Notes" notes={merged ? plainNotes(merged.report) : []} />
        <MergeSettings options={options} designs={designs} />
        <div className="tools">
          <span className="hint">The paper’s examples</span>
          <SmallExampleButtons examples={MERGE_EXAMPLES} />
        </div>
      </Card>
      {merged && (
        <>
          <Matching merged={merged} options={options} designs={designs} />
          <MergedCard merged={merged} />
          <Realizations key={merged.id} merged={merged} options={request.options} />
        </>
      )}
    </>
  );
}
