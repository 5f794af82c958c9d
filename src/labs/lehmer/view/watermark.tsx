import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { readFile } from '../../../app/state/workers/worker.ts';
import { Card } from '../../../app/ui/card.tsx';
import { FileInput } from '../../../app/ui/file-input.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { TextField } from '../../../app/ui/text-field.tsx';
import { formatChange, formatCountOf } from '../../../flow/presentation/figures.ts';
import { ProvedFile } from './proved-file.tsx';
import { useLehmer } from './store.ts';
import type { Subject } from './subject.ts';
import { TERMS } from './terms.ts';
import { LEHMER } from './worker.ts';

export function Watermark({ subject }: { subject: Subject | undefined }): ReactNode {
  const read = useMutation({
    mutationFn: async (chosen: File) => {
      const file = await readFile(chosen);
      const text = await LEHMER.run((worker) => worker.readMark(file));
      return text === undefined
        ? `${file.name} has no watermark, or the mark is damaged.`
        : `${file.name} is marked “${text}”.`;
    },
  });
  return (
    <Card
      title="Mark a design"
      lead={
        <>
          The same orders can hold a <Term of={TERMS.watermark} /> instead. The file stays an ordinary configuration.
        </>
      }
    >
      {subject && <Marked subject={subject} />}
      <div className="tools">
        <FileInput label="Read a configuration’s mark" className="button" onFiles={([file]) => read.mutate(file)}>
          Read a configuration’s mark…
        </FileInput>
        <output className="lehmer-mark">{read.data}</output>
      </div>
      <ErrorAlert error={read.error} />
    </Card>
  );
}

function Marked({ subject }: { subject: Subject }): ReactNode {
  const mark = useLehmer((state) => state.mark);
  const { result, error } = useWorkerJob(LEHMER, ['lehmer-mark', ...subject.key, mark], 'at once', (worker) =>
    worker.mark(subject.source, mark),
  );
  const name = `${subject.stem}-marked.config`;
  return (
    <>
      <TextField label="The mark" value={mark} onCommit={(text) => void useLehmer.setState({ mark: text })} />
      {result && (
        <>
          <p>
            {formatCountOf(result.report.bytes, 'byte')} and their check, in the order of{' '}
            {formatCountOf(result.report.luts, 'LUT')}. The critical path changes by{' '}
            {formatChange(result.report.criticalPathNsBefore, result.report.criticalPathNsAfter)}.
          </p>
          <ProvedFile name={name} text={result.text}>
            it makes the same circuit
          </ProvedFile>
        </>
      )}
      {!result && !error && <progress aria-label="Marking" />}
      <ErrorAlert error={error} />
    </>
  );
}
