import type { ReactNode } from 'react';
import { messageOf } from '../../core/support/errors.ts';
import { Icon } from './icon.tsx';

export function Alert({ children, action }: { children: ReactNode; action?: ReactNode }): ReactNode {
  return (
    <div className="alert" role="alert">
      <Icon name="warning" />
      <div>{children}</div>
      {action}
    </div>
  );
}

export function ErrorAlert({ error }: { error: Error | null }): ReactNode {
  return error && <Alert>{messageOf(error)}</Alert>;
}

export function Notes({ title, notes }: { title: string; notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  const distinct = [...new Set(notes)];
  return (
    <details className="notes">
      <summary>
        {title} ({distinct.length})
      </summary>
      <ul>
        {distinct.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </details>
  );
}
