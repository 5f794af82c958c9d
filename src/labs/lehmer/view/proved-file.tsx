import type { ReactNode } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Proved } from '../../../app/ui/proved.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';

/** What was proved of a file, and the button that saves it. The proof is between two configurations, and assumes nothing. */
export function ProvedFile({ name, text, children }: { name: string; text: string; children: string }): ReactNode {
  return (
    <div className="tools spread">
      <Proved claim={children} assumptions={[]} />
      <Button primary icon="download" onClick={() => saveFile(name, text)}>
        {name}
      </Button>
    </div>
  );
}
