import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { FABRIC_FILE, type ParallelCommand, parallelCommand } from '../../../flow/experiment/parallel-command.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Alert, ErrorAlert } from '../../ui/notice.tsx';
import { saveFile } from '../../ui/save-file.ts';
import type { Plan } from './use-plan.ts';

async function saveWithFiles({ text, files, fabric }: ParallelCommand): Promise<void> {
  const [{ strToU8, zipSync }, { writeArchitecture }] = await Promise.all([
    import('fflate'),
    import('../../../devices/fabric/formats/architecture-json.ts'),
  ]);
  const entries = Object.fromEntries([
    ['sweep.sh', strToU8(`#!/bin/sh\n${text}\n`)],
    ...files.map(({ name, bytes }) => [name, bytes]),
    ...(fabric ? [[FABRIC_FILE, strToU8(writeArchitecture(fabric))]] : []),
  ]);
  // Stored as they are, which is quick enough for the page's own thread.
  saveFile('experiment.zip', zipSync({ experiment: entries }, { level: 0 }) as Uint8Array<ArrayBuffer>);
}

export function CommandCard({ plan }: { plan: Plan }): ReactNode {
  const command = useMemo(
    () =>
      parallelCommand(
        plan.experiment,
        plan.designs.map(({ file }) => file),
        plan.isFabricFixed,
      ),
    [plan],
  );
  const copy = useMutation({ mutationFn: async (text: string) => navigator.clipboard.writeText(text) });
  const save = useMutation({ mutationFn: saveWithFiles });
  const tools = (
    <>
      <Button onClick={() => copy.mutate(command.text)}>
        {copy.isSuccess && copy.variables === command.text ? 'Copied' : 'Copy'}
      </Button>
      <Button icon="download" onClick={() => save.mutate(command)}>
        Save with its files
      </Button>
    </>
  );
  return (
    <Card
      title="On the command line"
      lead="The same runs and the same figures under GNU parallel, which can also spread them over machines."
      tools={tools}
    >
      <pre className="experiment-command">{command.text}</pre>
      {copy.isError && <Alert>The browser does not let the page copy. Click the command to select it.</Alert>}
      <ErrorAlert error={save.error} />
    </Card>
  );
}
