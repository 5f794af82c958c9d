import type { ReactNode } from 'react';
import { useRestart } from '../state/workers/worker-entry.ts';
import { Alert } from '../ui/notice.tsx';

export function RestartNotice(): ReactNode {
  const cause = useRestart((restart) => restart.cause);
  if (cause === undefined) return null;
  return <Alert onDismiss={() => useRestart.setState({ cause: undefined })}>{cause} Its job was started again.</Alert>;
}
