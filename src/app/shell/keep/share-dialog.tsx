import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { MAX_LINK_CHARACTERS } from '../../../flow/project/link.ts';
import { Button } from '../../ui/button.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { IconButton } from '../../ui/icon.tsx';
import { embedSnippet, lessonAddress, workAddress } from './addresses.ts';
import { useSaving } from './autosave.ts';
import { EarlierWork } from './earlier-work.tsx';
import { useOffline } from './offline.ts';
import { openProject, saveProject, startAfresh } from './session.ts';
import { captureSnapshot, withoutPersonal } from './snapshot.ts';
import './share-dialog.css';

const SUBJECTS = { lesson: 'This lesson', work: 'The page as it stands' };

const IS_LOCAL = ['localhost', '127.0.0.1'].includes(location.hostname);

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const [addresses] = useState(() => ({
    lesson: lessonAddress(),
    work: workAddress(withoutPersonal(captureSnapshot())),
  }));
  const [subject, setSubject] = useState<keyof typeof SUBJECTS>(addresses.lesson ? 'lesson' : 'work');
  const failure = useSaving((saving) => saving.failure);
  const offline = useOffline();
  useEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const closeAnd = (act: () => unknown): void => {
    close();
    act();
  };
  const address = addresses[subject];
  return (
    <dialog ref={dialog} className="share" aria-labelledby={id} closedby="any" onClose={onClose}>
      <div className="tools spread">
        <h2 id={id}>Share and keep</h2>
        <IconButton icon="close" label="Close" onClick={close} />
      </div>
      {addresses.lesson && (
        <Segmented label="What to share" hideLabel value={subject} labels={SUBJECTS} onChange={setSubject} />
      )}
      {address === undefined ? (
        <p>
          This work is too large for a link, which holds {formatCount(MAX_LINK_CHARACTERS)} characters. Save a project
          file, and send that.
        </p>
      ) : (
        <>
          <Copyable key={address} label="Link" text={address} isPrimary>
            {subject === 'lesson'
              ? 'It opens the lesson at this step.'
              : 'It holds the designs, the settings, this view and your place in it. Nothing is uploaded.'}
            {IS_LOCAL && ' This address works only on this computer.'}
          </Copyable>
          <Copyable key={subject} label="HTML for a course page" text={embedSnippet(address, document.title)}>
            It embeds this view alone, without the navigation.
          </Copyable>
        </>
      )}
      <section>
        <h3>Project file</h3>
        <p className="hint">All of this work in one file. Drop it on the page, or give it to the command line.</p>
        <div className="tools">
          <Button primary={!address} icon="download" onClick={() => closeAnd(saveProject)}>
            Save a project file
          </Button>
          <FileInput
            label="Open a project file"
            className="button"
            onFiles={([file]) => closeAnd(() => openProject(file))}
          >
            Open…
          </FileInput>
        </div>
      </section>
      <section>
        <div className="tools spread">
          <h3>In this browser</h3>
          <Button onClick={() => closeAnd(startAfresh)}>Start afresh</Button>
        </div>
        <p className="hint">
          {failure ? `Your work is not stored: ${failure}.` : 'Your work is stored as you go.'}{' '}
          {offline.isReady && `The page works without a network${offline.hasYosys ? ', Verilog too' : ''}.`}
        </p>
        <EarlierWork onOpen={close} />
      </section>
    </dialog>
  );
}

interface CopyableProps {
  readonly label: string;
  readonly text: string;
  readonly isPrimary?: boolean;
  readonly children: ReactNode;
}

function Copyable({ label, text, isPrimary, children }: CopyableProps): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<string>();
  const copy = async (): Promise<void> => {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser will not let the page copy. The text is selected: copy it yourself.');
    }
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="field-with-button">
        <input ref={input} id={id} type="text" readOnly value={text} onFocus={({ target }) => target.select()} />
        <Button primary={isPrimary} aria-label={`Copy: ${label}`} onClick={copy}>
          Copy
        </Button>
      </div>
      <p className="hint" aria-live="polite">
        {outcome ?? children}
      </p>
    </div>
  );
}
