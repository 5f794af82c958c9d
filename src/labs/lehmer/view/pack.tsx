import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { readFile } from '../../../app/state/workers/worker.ts';
import { Card } from '../../../app/ui/card.tsx';
import { FileInput } from '../../../app/ui/file-input.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';
import { baseName } from '../../../formats/text.ts';
import { packingRows } from '../engine/lehmer-rows.ts';
import { ChangeTable } from './change-table.tsx';
import { ProvedFile } from './proved-file.tsx';
import type { Subject } from './subject.ts';
import { LEHMER } from './worker.ts';

export function Pack({ subject }: { subject: Subject | undefined }): ReactNode {
  const unpack = useMutation({
    mutationFn: async (chosen: File) => {
      const file = await readFile(chosen);
      saveFile(`${baseName(file.name)}.config`, await LEHMER.run((worker) => worker.unpack(file)));
    },
  });
  return (
    <Card
      title="Pack a whole design"
      lead="Each LUT’s order holds the lowest addresses of the one before it, round a ring of all the fabric’s LUTs."
    >
      {subject && <Packed subject={subject} />}
      <div className="tools">
        <FileInput label="Unpack a file" className="button" onFiles={([file]) => unpack.mutate(file)}>
          Unpack a file…
        </FileInput>
      </div>
      <ErrorAlert error={unpack.error} />
    </Card>
  );
}

function Packed({ subject }: { subject: Subject }): ReactNode {
  const { result, error } = useWorkerJob(LEHMER, ['lehmer-pack', ...subject.key], 'at once', (worker) =>
    worker.pack(subject.source),
  );
  if (result === undefined) return error ? <ErrorAlert error={error} /> : <progress aria-label="Packing" />;
  const name = `${subject.stem}.lehmer`;
  return (
    <>
      <ChangeTable label="Bitstream" rows={packingRows(result.report)} />
      <ProvedFile name={name} text={result.text}>
        it unpacks to the same circuit
      </ProvedFile>
    </>
  );
}
