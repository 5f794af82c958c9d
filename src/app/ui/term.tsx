import * as Tooltip from '@radix-ui/react-tooltip';
import { type ReactNode, useState } from 'react';
import './term.css';

export interface Definition {
  readonly term: string;
  readonly meaning: string;
}

/** A folder's `terms.ts` exports one as `TERMS`, and the glossary view lists them all. */
export type Glossary = Readonly<Record<string, Definition>>;

/** A word whose meaning is one hover, focus or tap away. */
export function Term({ of, children }: { of: Definition; children?: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Tooltip.Provider delayDuration={250}>
      <Tooltip.Root open={open} onOpenChange={setOpen}>
        <Tooltip.Trigger
          type="button"
          className="term"
          onClick={(event) => {
            event.preventDefault();
            setOpen(true);
          }}
        >
          {children ?? of.term}
        </Tooltip.Trigger>
        <Tooltip.Portal>
          <Tooltip.Content className="term-meaning" sideOffset={6} collisionPadding={8}>
            <strong>{of.term}</strong> {of.meaning}
          </Tooltip.Content>
        </Tooltip.Portal>
      </Tooltip.Root>
    </Tooltip.Provider>
  );
}
