import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { type InputFile, withSources } from '../../../formats/design-file.ts';
import { addSources, type Slot, setDraft } from '../../state/designs.ts';
import { Button } from '../../ui/button.tsx';
import { Select } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { Icon, IconButton } from '../../ui/icon.tsx';
import { Alert } from '../../ui/notice.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { CodeEditor, type CodeEditorHandle } from './code-editor.tsx';
import { ReadingSettings } from './reading-settings.tsx';

/** Long enough to finish a word, short enough to feel live. */
const TYPING_PAUSE_MS = 600;

/** Which of the files a message of the form `file:line: cause` is about. */
function locate(message: string | undefined, files: readonly InputFile[]) {
  for (const { name } of files) {
    const match = message?.startsWith(`${name}:`) && /^(\d+): (.*)$/s.exec(message.slice(name.length + 1));
    if (match) return { name, line: Number(match[1]), cause: match[2] };
  }
  return undefined;
}

/** One design's files, with the settings that say how they are read. */
export function Draft({ index, slot, draft }: { index: number; slot: Slot; draft: DesignFile }): ReactNode {
  const files = [draft, ...(draft.sources ?? [])];
  const [chosen, setChosen] = useState(draft.name);
  const file = files.find(({ name }) => name === chosen) ?? draft;
  const editor = useRef<CodeEditorHandle>(null);
  const { fault, design, modules } = slot;
  const place = locate(fault, files);
  const removeFile = (): void =>
    void setDraft(index, { ...draft, sources: draft.sources?.filter((each) => each !== file) });
  const show = ({ name, line }: { name: string; line: number }): void => {
    flushSync(() => setChosen(name));
    editor.current?.goToLine(line);
  };
  return (
    <>
      <div className="tools editor-files">
        <Select
          label="File"
          hideLabel
          value={file.name}
          labels={Object.fromEntries(files.map(({ name }) => [name, name]))}
          onChange={setChosen}
        />
        <IconButton
          icon="download"
          label={`Download ${file.name}`}
          onClick={() => saveFile(file.name, file.bytes.slice())}
        />
        {file !== draft && <IconButton icon="close" label={`Remove ${file.name}`} onClick={removeFile} />}
        {modules && (
          <FileInput
            label={`Add files to Design ${designLetter(index)}`}
            className="button"
            multiple
            onFiles={(added) => addSources(index, added)}
          >
            <Icon name="plus" /> Add files
          </FileInput>
        )}
      </div>
      <CodeEditor
        ref={editor}
        file={file}
        isVerilog={modules !== undefined}
        fault={place?.name === file.name && !slot.reading ? place : undefined}
        onChange={(bytes) => setDraft(index, withSources(draft, [{ name: file.name, bytes }]), TYPING_PAUSE_MS)}
      />
      {fault && (
        <Alert
          action={
            <>
              {place && <Button onClick={() => show(place)}>Go to line {place.line}</Button>}
              {design && design.file.name !== draft.name && (
                <Button onClick={() => setDraft(index, withSources(design.file, []))}>
                  Back to {design.file.name}
                </Button>
              )}
            </>
          }
        >
          <p>{fault}</p>
        </Alert>
      )}
      <ReadingSettings
        draft={draft}
        modules={modules}
        design={design}
        onChange={(change) => setDraft(index, { ...draft, ...change })}
      />
    </>
  );
}
