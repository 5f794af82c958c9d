import type { ReactNode } from 'react';
import { useDesigns } from '../../state/designs.ts';
import { IS_EMBEDDED } from '../../state/embedded.ts';
import { useOpening } from '../../state/opening.ts';
import { Button } from '../../ui/button.tsx';
import { IconButton } from '../../ui/icon.tsx';
import { Alert } from '../../ui/notice.tsx';
import { type Notice, type Topic, tell, useNotices } from './notices.ts';
import './keep.css';

export function KeepNotices(): ReactNode {
  const notices = Object.entries(useNotices()) as [Topic, Notice | undefined][];
  const { isStarting, isReading, yosysLoaded } = useOpening();
  // A frame has no places for designs, which is where their faults are shown.
  const fault = useDesigns(({ slots }) =>
    IS_EMBEDDED ? slots.find((slot) => !slot.design && slot.fault)?.fault : undefined,
  );
  return (
    <>
      {fault && <Alert>{fault}</Alert>}
      {notices.map(([topic, notice]) => notice && <Shown key={topic} topic={topic} notice={notice} />)}
      {isReading && (isStarting || yosysLoaded !== undefined) && (
        <label className="keep-opening hint" aria-busy="true">
          {yosysLoaded === undefined ? 'Reading the designs' : 'Loading Yosys, which reads Verilog'}
          <progress value={yosysLoaded} />
        </label>
      )}
    </>
  );
}

function Shown({ topic, notice: { text, isProblem, action } }: { topic: Topic; notice: Notice }): ReactNode {
  const words = (
    <div className="keep-words">
      <p>{text}</p>
      {action && <Button onClick={() => action.run()}>{action.label}</Button>}
    </div>
  );
  const dismiss = <IconButton icon="close" label="Dismiss" onClick={() => tell(topic, undefined)} />;
  if (isProblem) return <Alert action={dismiss}>{words}</Alert>;
  return (
    <div className="keep-notice" aria-live="polite">
      {words}
      {dismiss}
    </div>
  );
}
