import type { ReactNode } from 'react';
import { pickSignal, type Selected, select } from '../../state/selection.ts';
import { LinkButton } from '../../ui/button.tsx';

/** A name that selects what it names. `to` is a function, since finding a bit's signal is too slow to do for each link. */
export function SelectLink({ to, children }: { to: () => Selected; children: ReactNode }): ReactNode {
  return <LinkButton onClick={() => select(to())}>{children}</LinkButton>;
}

export function SignalLink({ name }: { name: string }): ReactNode {
  return (
    <button type="button" className="link signal" onClick={(event) => pickSignal(name, event)}>
      {name}
    </button>
  );
}
