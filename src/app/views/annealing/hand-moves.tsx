import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import { NumberField, TextField } from '../../ui/text-field.tsx';
import type { Chip, PlacedDesign } from './chip.ts';
import { seek, undoEdit, useAnnealing } from './store.ts';

interface Props {
  readonly run: number;
  readonly chip: Chip;
  readonly overview: RaceOverview;
  readonly designs: readonly PlacedDesign[];
}

/** The keyboard's way to drag a block, and the moves by hand that were kept. */
export function HandMoves({ run, chip, overview, designs }: Props): ReactNode {
  const edits = useAnnealing((state) => state.runs[run]?.edits) ?? [];
  const selected = useSelection((selection) => selection.selected?.name);
  const [typed, setTyped] = useState<string>();
  const [{ x, y, slot }, setTarget] = useState<{ x?: number; y?: number; slot?: number }>({});
  const { floorplan } = chip;
  const ownerOf = (name: string | undefined) =>
    designs.find(({ names, still }) => !still && name !== undefined && names.includes(name));
  const name = typed ?? (ownerOf(selected) && selected);
  const onName = (text: string): string | undefined => {
    if (text !== '' && ownerOf(text) === undefined) return `No block that moves is called ${text}.`;
    setTyped(text || undefined);
  };
  const owner = ownerOf(name);
  const price = (): void => {
    if (owner === undefined || name === undefined) return;
    const block = owner.names.indexOf(name);
    const from = owner.placement.tile[block];
    const toTile = floorplan.tileAt(x ?? floorplan.tileX[from], y ?? floorplan.tileY[from]);
    useAnnealing.setState({ draft: { run, design: owner.design, block, toTile, toSlot: slot ?? 0 } });
  };
  const { clusterSize, padsPerTile } = floorplan.architecture;
  const set = (change: object): void => setTarget((target) => ({ ...target, ...change }));
  const last = edits.at(-1);
  return (
    <>
      <details className="notes">
        <summary>Move a block without dragging</summary>
        <div className="anneal-form">
          <TextField label="Block" value={name ?? ''} placeholder="its name" onCommit={onName} />
          <NumberField
            label="x"
            value={x}
            range={[0, floorplan.side - 1]}
            placeholder="same"
            onChange={(x) => set({ x })}
          />
          <NumberField
            label="y"
            value={y}
            range={[0, floorplan.side - 1]}
            placeholder="same"
            onChange={(y) => set({ y })}
          />
          <NumberField
            label="Slot"
            value={slot}
            range={[0, Math.max(clusterSize, padsPerTile) - 1]}
            placeholder="0"
            onChange={(slot) => set({ slot })}
          />
          <Button disabled={owner === undefined} onClick={price}>
            Price the move
          </Button>
        </div>
      </details>
      {last && (
        <div className="tools">
          <p className="hint" role="status">
            You moved {overview.designs.find(({ design }) => design === last.design)?.names[last.block]} to{' '}
            {chip.nameOf(last.toTile)} after move {formatCount(last.at)}
            {edits.length > 1 && `, the last of ${edits.length} moves by hand`}.
          </p>
          <Button onClick={() => seek(last.at)}>Go there</Button>
          <Button onClick={() => undoEdit(run)}>Undo</Button>
        </div>
      )}
    </>
  );
}
