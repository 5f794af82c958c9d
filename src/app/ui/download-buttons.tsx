import { useMutation } from '@tanstack/react-query';
import type { Remote } from 'comlink';
import type { ReactNode } from 'react';
import type { Exporter } from '../../../workers/jobs/exports.ts';
import { viewWorker } from '../state/workers/worker-entry.ts';
import { Button } from './button.tsx';
import { ErrorAlert } from './notice.tsx';
import { saveFile } from './save-file.ts';

const EXPORTER = viewWorker<Exporter>('exports');

export interface Download {
  readonly name: string;
  /** The button's words; by default the file's name. */
  readonly label?: string;
  readonly hint?: string;
  readonly primary?: boolean;
  readonly make: (exporter: Remote<Exporter>) => Promise<BlobPart>;
}

/** One labelled row of files. Each is made when it is asked for. */
export function DownloadButtons({ title, downloads }: { title: string; downloads: readonly Download[] }): ReactNode {
  const { mutate, error, isPending, variables } = useMutation({
    mutationFn: async ({ name, make }: Download) => saveFile(name, await EXPORTER.run(make)),
  });
  return (
    <fieldset className="field">
      <legend>{title}</legend>
      <div className="tools">
        {downloads.map((download) => (
          <Button
            key={download.name}
            primary={download.primary}
            title={download.hint}
            icon={download.primary ? 'download' : undefined}
            onClick={() => mutate(download)}
          >
            {download.label ?? download.name}
          </Button>
        ))}
        {isPending && <progress aria-label={`Writing ${variables.name}`} />}
      </div>
      <ErrorAlert error={error} />
    </fieldset>
  );
}
