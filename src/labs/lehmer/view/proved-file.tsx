import type { ReactNode } from 'react';
import { Icon } from '../../../app/ui/icon.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';

/** What was proved of a file, and the button that saves it. */
export function ProvedFile({ name, text, children }: { name: string; text: string; children: string }): ReactNode {
  return (
    <div className="tools spread">
      <p className="lehmer-proved">
        <Icon name="check" /> {children}
      </p>
      <button type="button" className="button primary" onClick={() => saveFile(name, text)}>
        <Icon name="download" /> {name}
      </button>
    </div>
  );
}
