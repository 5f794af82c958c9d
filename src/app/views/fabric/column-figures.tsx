import { memo, type ReactNode } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { figuresOf } from '../../ui/fabric/figures.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { FiguresTable } from '../../ui/table.tsx';

export const ColumnFigures = memo(function ColumnFigures({ scene }: { scene: FocusedScene }): ReactNode {
  const [header, ...rows] = figuresOf(scene, 'column');
  return (
    <FiguresTable label="Use and flips by column" columns={header} rows={rows.map((row) => row.map(formatCount))} />
  );
});
