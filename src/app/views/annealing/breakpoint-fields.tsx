import type { ReactNode } from 'react';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { NumberField, TextField } from '../../ui/text-field.tsx';
import { useAnnealing } from './store.ts';

export function BreakpointFields({ overview }: { overview: RaceOverview }): ReactNode {
  const breakpoints = useAnnealing((state) => state.breakpoints);
  const selected = useSelection((selection) => selection.selected?.name);
  const set = (change: typeof breakpoints): void =>
    useAnnealing.setState({ breakpoints: { ...breakpoints, ...change }, stoppedBy: undefined });
  const moves = (name: string): boolean => overview.designs.some(({ names, still }) => !still && names.includes(name));
  const onBlock = (name: string): string | undefined => {
    if (name !== '' && !moves(name)) return `No block that moves is called ${name}.`;
    set({ block: name || undefined });
  };
  return (
    <Card title="Breakpoints" lead="Playing and stepping forward stop just after the move that meets one.">
      <div className="stepping-fields">
        <NumberField
          label="At temperature"
          value={breakpoints.temperature}
          range={[0, 1e6]}
          fractional
          placeholder="none"
          onChange={(temperature) => set({ temperature })}
        />
        <NumberField
          label="At move"
          value={breakpoints.move}
          range={[1, overview.moves]}
          placeholder="none"
          onChange={(move) => set({ move })}
        />
        <TextField
          label="When this block moves"
          value={breakpoints.block ?? ''}
          placeholder="none"
          onCommit={onBlock}
        />
      </div>
      {selected !== undefined && selected !== breakpoints.block && moves(selected) && (
        <div className="tools">
          <Button onClick={() => set({ block: selected })}>Stop when the selected block moves</Button>
        </div>
      )}
    </Card>
  );
}
