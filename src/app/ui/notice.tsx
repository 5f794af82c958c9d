import type { ReactNode } from 'react';
import { Icon } from './icon.tsx';

/** A worker's errors arrive without their class, so ours are known by name. */
export function messageOf(error: unknown): string {
  if (error instanceof Error && error.name === 'FramewiseError') return error.message;
  return `Internal error: ${error instanceof Error ? error.message : String(error)}`;
}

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
