import type { ReactNode } from 'react';
import { useRestart } from '../state/workers/worker-entry.ts';
import { IconButton } from '../ui/icon.tsx';
import { Alert } from '../ui/notice.tsx';

export function RestartNotice(): ReactNode {
  const cause = useRestart((restart) => restart.cause);
  if (cause === undefined) return null;
  return (
    <Alert
      action={<IconButton icon="close" label="Dismiss" onClick={() => useRestart.setState({ cause: undefined })} />}
    >
      {cause} Its job was started again.
    </Alert>
  );
}
