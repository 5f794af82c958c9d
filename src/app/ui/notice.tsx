import type { ReactNode } from 'react';
import { messageOf } from '../../core/support/errors.ts';
import { Button } from './button.tsx';
import { Icon, IconButton } from './icon.tsx';

interface AlertProps {
  readonly action?: ReactNode;
  readonly onRetry?: () => unknown;
  readonly onDismiss?: () => void;
  readonly children: ReactNode;
}

export function Alert({ action, onRetry, onDismiss, children }: AlertProps): ReactNode {
  return (
    <div className="alert" role="alert">
      <Icon name="warning" />
      <div>{children}</div>
      {action}
      {onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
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
