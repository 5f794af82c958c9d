import { type ReactNode, useState } from 'react';
import { jsonText, patchFileName } from '../../../flow/presentation/files.ts';
import { designLetter, OUTCOME_LABELS, type OutcomeName } from '../../../flow/presentation/labels.ts';
import type { Pair } from '../../state/focus.ts';
import type { Result } from '../../state/jobs/use-comparison.ts';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { type Download, DownloadButtons } from '../../ui/download-buttons.tsx';
import { DesignDownloads } from './design-downloads.tsx';

export function Downloads({ result, pair }: { result: Result; pair: Pair }): ReactNode {
  const [outcome, setOutcome] = useState<OutcomeName>('optimized');
  const configurations = result[outcome];
  const results: Download[] = [
    {
      name: 'framewise.zip',
      label: 'Everything, as a zip',
      primary: true,
      make: (exporter) => exporter.zipResults(result),
    },
    {
      name: 'report.html',
      hint: 'One file, to read, print or hand in.',
      make: (exporter) => exporter.reportHtml(result),
    },
    { name: 'report.csv', make: (exporter) => exporter.reportCsv(result.report) },
    { name: 'report.json', make: async () => jsonText(result.report) },
    { name: 'fabric.json', make: (exporter) => exporter.writeArchitecture(configurations[0].fabric.architecture) },
  ];
  const patches = [
    [pair.from, pair.to],
    [pair.to, pair.from],
  ].map(
    ([from, to]): Download => ({
      name: patchFileName(from, to),
      make: (exporter) => exporter.writePatch(configurations[from], configurations[to]),
    }),
  );
  return (
    <Card
      title="Downloads"
      lead="The same files as the command line writes. A configuration can come back as design A, to be updated."
      tools={<Segmented label="Result" hideLabel value={outcome} labels={OUTCOME_LABELS} onChange={setOutcome} />}
    >
      <DownloadButtons title="The comparison" downloads={results} />
      <DownloadButtons title="Patches" downloads={patches} />
      {configurations.map((configuration, design) => (
        <DesignDownloads key={designLetter(design)} design={design} configuration={configuration} />
      ))}
    </Card>
  );
}
