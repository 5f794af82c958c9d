import type { ReactNode } from 'react';
import { jsonText } from '../../../flow/presentation/files.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { useFocus } from '../../state/focus.ts';
import { type Given, useContents, useDiff } from '../../state/jobs/use-bitstreams.ts';
import { Card } from '../../ui/card.tsx';
import { type Download, DownloadButtons } from '../../ui/download-buttons.tsx';

export function BitstreamDownloads({ given }: { given: Given }): ReactNode {
  const pair = useFocus((focus) => focus.pair);
  const diff = useDiff(given, pair).data;
  const { data: contents, isPlaceholderData } = useContents(given);
  const download = (name: string, content: string | Uint8Array): Download => ({
    name,
    make: async () => content as BlobPart,
  });
  return (
    <Card title="Downloads" lead="The same files as the command line’s readback and diff write.">
      {contents && !isPlaceholderData && (
        <DownloadButtons
          title="Read back, as Verilog"
          downloads={contents.map(({ text }, design) => download(`${designLetter(design).toLowerCase()}.v`, text))}
        />
      )}
      {diff && (
        <DownloadButtons
          title={`The difference from ${designLetter(pair.from)} to ${designLetter(pair.to)}`}
          downloads={[
            download('diff.json', jsonText(diff.report)),
            ...diff.files.map(({ path, text }) => download(path, text)),
          ]}
        />
      )}
      {diff?.report.delta && (
        <p className="hint">
          To apply the delta:
          <br />
          <code>zstd -d --patch-from a-image.bin a-to-b.zst -o new.bin</code>
        </p>
      )}
    </Card>
  );
}
