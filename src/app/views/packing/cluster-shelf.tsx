import { type ReactNode, useCallback, useMemo, useRef } from 'react';
import { REASONS } from '../../../core/pack/pack.ts';
import type { Shape } from '../../../core/picture/shapes.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import type { PackHistory } from '../../../flow/watch/pack-history.ts';
import { pickSignal, useMarkedSignals, useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { Brush } from '../../ui/fabric/brush.ts';
import { FoldedTable, Key } from '../../ui/stepping/parts.tsx';
import type { Surface } from '../../ui/use-canvas.ts';
import { type Spot, type Viewport, ZoomCanvas } from '../../ui/zoom-canvas.tsx';

/** In slots: the room around a cluster's own, and the gap between two of them. */
const PADDING = 0.5;
const GAP = 0.08;
/** Of the whole picture. */
const ASPECT = 2.2;

interface Props {
  readonly history: PackHistory;
  readonly step: number;
  readonly onSeek: (step: number) => void;
}

/** The clusters in rows, each a small grid of slots. Its unit is one slot. */
function shelfOf({ clusterSize, clusterStart }: PackHistory) {
  const count = clusterStart.length - 1;
  const across = Math.ceil(Math.sqrt(clusterSize / 2.5));
  const [pitchX, pitchY] = [across, Math.ceil(clusterSize / across)].map((slots) => slots + 2 * PADDING);
  const rows = Math.max(1, Math.round(Math.sqrt((count * pitchX) / (ASPECT * pitchY))));
  const perRow = Math.ceil(count / rows);
  const corner = (cluster: number): number[] => [(cluster % perRow) * pitchX, Math.floor(cluster / perRow) * pitchY];
  return {
    count,
    width: perRow * pitchX,
    height: Math.ceil(count / perRow) * pitchY,
    clusterBox(cluster: number): Shape {
      const [x, y] = corner(cluster);
      return [x + PADDING / 2, y + PADDING / 2, x + pitchX - PADDING / 2, y + pitchY - PADDING / 2];
    },
    slotBox(cluster: number, slot: number, inset = GAP): Shape {
      const [left, top] = corner(cluster);
      const [x, y] = [left + PADDING + (slot % across), top + PADDING + Math.floor(slot / across)];
      return [x + inset, y + inset, x + 1 - inset, y + 1 - inset];
    },
    /** The place in the packing's order of the element there, if any. */
    orderAt({ x, y }: Spot): number | undefined {
      const cluster = Math.floor(y / pitchY) * perRow + Math.floor(x / pitchX);
      const [column, row] = [(x % pitchX) - PADDING, (y % pitchY) - PADDING].map(Math.floor);
      const at = clusterStart[cluster] + row * across + column;
      return x < perRow * pitchX && column >= 0 && column < across && row >= 0 && at < clusterStart[cluster + 1]
        ? at
        : undefined;
    },
  };
}

export function ClusterShelf({ history, step, onSeek }: Props): ReactNode {
  const { names, order, clusterOf, clusterStart, reasons } = history;
  const shelf = useMemo(() => shelfOf(history), [history]);
  const orderOfName = useMemo(() => new Map(Array.from(order, (element, at) => [names[element], at])), [order, names]);
  const marked = useMarkedSignals();
  const selectedName = useSelection((selection) => selection.selected?.name);
  const selected = selectedName === undefined ? undefined : orderOfName.get(selectedName);
  const ref = useRef<HTMLDivElement>(null);
  const opened = step === 0 ? 0 : clusterOf[order[step - 1]] + 1;

  const draw = useCallback(
    (surface: Surface, viewport: Viewport) => {
      const brush = new Brush(surface, viewport);
      const boxAt = (at: number, inset?: number): Shape =>
        shelf.slotBox(clusterOf[order[at]], at - clusterStart[clusterOf[order[at]]], inset);
      const fill = (colour: string, count: number, boxOf: (index: number) => Shape | false): void => {
        brush.dip(colour);
        for (let index = 0; index < count; index++) {
          const box = boxOf(index);
          if (box && brush.sees(box)) brush.box(box);
        }
      };
      fill('block', shelf.count, shelf.clusterBox);
      fill('accent', step, (at) => REASONS[reasons[at]] !== 'filler' && boxAt(at));
      fill('muted', step, (at) => REASONS[reasons[at]] === 'filler' && boxAt(at, 0.25));
      fill('surface', opened, (cluster) => boxAt(clusterStart[cluster], 0.36));
      if (opened > 0) brush.dip('selected').rounded(shelf.clusterBox(opened - 1), 2, 0, 2);
      for (const [name, colour] of marked) {
        const at = orderOfName.get(name);
        if (at !== undefined) brush.dip(colour).rounded(boxAt(at, 0), 2, 1, 2.5);
      }
    },
    [shelf, step, opened, marked, orderOfName, order, clusterOf, clusterStart, reasons],
  );
  const describe = (at: number): string =>
    `${names[order[at]]}: cluster ${clusterOf[order[at]] + 1}, ${at < step ? REASONS[reasons[at]] : 'not packed yet'}`;
  const rows = () => [
    ['Step', 'Element', 'Cluster', 'Taken as'],
    ...Array.from(order.subarray(0, step), (element, at) => [
      at + 1,
      names[element],
      clusterOf[element] + 1,
      REASONS[reasons[at]],
    ]),
  ];
  return (
    <Card
      title="All clusters"
      lead={`${formatCountOf(opened, 'cluster')} opened, of the ${shelf.count} that it takes.`}
      tools={<ExportButtons name="clusters" picture={ref} rows={rows} />}
    >
      <div ref={ref}>
        <ZoomCanvas
          className="cluster-shelf"
          width={shelf.width}
          height={shelf.height}
          maxZoom={Math.max(2, shelf.width / 10)}
          draw={draw}
          summary={`${formatCountOf(step, 'element')} in ${formatCountOf(opened, 'cluster')}.`}
          describe={(spot) => {
            const at = shelf.orderAt(spot);
            return at === undefined ? undefined : describe(at);
          }}
          onPick={(spot, keys) => {
            const at = shelf.orderAt(spot);
            if (at !== undefined) pickSignal(names[order[at]], keys);
          }}
        />
      </div>
      <Key
        items={[
          ['fill', 'Element; a seed has a hole', 'accent'],
          ['fill', 'Filler, drawn small', 'muted'],
          ['box', 'The open cluster', 'selected'],
        ]}
      />
      {selected !== undefined && (
        <div className="tools spread">
          <p className="hint">{describe(selected)}</p>
          <Button onClick={() => onSeek(selected + 1)}>Go to its step</Button>
        </div>
      )}
      <FoldedTable label="The packing as a table" rows={rows} />
    </Card>
  );
}
