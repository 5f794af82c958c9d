import { type ReactNode, useState } from 'react';
import { useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import type { WatchApi } from '../../ui/stepping/watch-session.tsx';
import { seek } from './store.ts';

/** Follows the selected net from one of its turns to the next. */
export function NetTurns({ api, names, at }: { api: WatchApi; names: readonly string[]; at: number }): ReactNode {
  const name = useSelection((selection) => selection.selected?.name);
  const [missing, setMissing] = useState<{ at: number; net: number; direction: number }>();
  const net = name === undefined ? -1 : names.indexOf(name);
  if (net < 0) return null;
  const go = async (direction: 1 | -1): Promise<void> => {
    const found = await api.turnOfNet(net, at, direction);
    if (found === undefined) setMissing({ at, net, direction });
    else seek(found);
  };
  return (
    <div className="tools">
      <span className="hint">Turns of {name}</span>
      <Button onClick={() => go(-1)}>Previous turn</Button>
      <Button onClick={() => go(1)}>Next turn</Button>
      <span className="hint" role="status">
        {missing?.at === at && missing.net === net && `It has no ${missing.direction > 0 ? 'later' : 'earlier'} turn.`}
      </span>
    </div>
  );
}
