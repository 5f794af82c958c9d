/** The two designs at one level of their hierarchies, and the weights between them. */
import { type ReactNode, useMemo, useState } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { GraphDrawing } from '../../../app/ui/graph/graph-drawing.tsx';
import { Legend } from '../../../app/ui/marks.tsx';
import { NONE } from '../../../core/support/id.ts';
import type { UnitId } from '../engine/dataflow.ts';
import type { MergedDesign } from '../engine/merge-designs.ts';
import type { MergeOptions } from '../engine/options.ts';
import type { Both } from '../engine/weigh.ts';
import { designGraph, ROLE_COLOURS } from './graphs.ts';
import { WeightsCard } from './weights-card.tsx';

interface Props {
  readonly merged: MergedDesign;
  readonly options: MergeOptions;
  readonly designs: string;
}

/** The heaviest match of the top level, or where there are more than a few, the heaviest of two types. */
function firstPick({ matches, report, flows }: MergedDesign): Both<UnitId> {
  const atTop = [...matches.keys()].filter((i) => flows[0].units[matches[i].a].parent === flows[0].top);
  const differing = atTop.filter((i) => atTop.length > 3 && report.matches[i].types[0] !== report.matches[i].types[1]);
  const weightOf = (i: number): number => report.matches[i].weight ?? 0;
  const [index] = (differing.length > 0 ? differing : atTop).sort((i, j) => weightOf(j) - weightOf(i));
  const first = (side: 0 | 1): UnitId =>
    flows[side].units.findIndex(({ kind, parent }) => kind !== 'input' && parent !== NONE);
  return index === undefined ? [first(0), first(1)] : [matches[index].a, matches[index].b];
}

export function Matching({ merged, options, designs }: Props): ReactNode {
  const [picked, setPicked] = useState(() => firstPick(merged));
  /** The level that is shown is the one that holds the picked unit. */
  const open = (instances: Both<UnitId>): void => {
    const inside = (side: 0 | 1, unit: UnitId): boolean => merged.flows[side].units[unit].parent === instances[side];
    const match = merged.matches.find(({ a, b }) => inside(0, a) && inside(1, b));
    const first = (side: 0 | 1): UnitId => {
      const unit = merged.flows[side].units.findIndex((_, each) => inside(side, each));
      return unit === NONE ? instances[side] : unit;
    };
    setPicked(match === undefined ? [first(0), first(1)] : [match.a, match.b]);
  };
  return (
    <>
      <div className="card-pair merge-designs">
        {([0, 1] as const).map((side) => (
          <DesignCard
            key={side}
            merged={merged}
            side={side}
            picked={picked[side]}
            onPick={(unit) => setPicked(side === 0 ? [unit, picked[1]] : [picked[0], unit])}
          />
        ))}
      </div>
      {!picked.includes(NONE) && (
        <WeightsCard
          merged={merged}
          options={options}
          designs={designs}
          picked={picked}
          onPick={setPicked}
          onOpen={open}
        />
      )}
    </>
  );
}

interface DesignProps {
  readonly merged: MergedDesign;
  readonly side: 0 | 1;
  readonly picked: UnitId;
  readonly onPick: (unit: UnitId) => void;
}

function DesignCard({ merged, side, picked, onPick }: DesignProps): ReactNode {
  const { units, top, fileName } = merged.flows[side];
  const instance = picked === NONE ? top : units[picked].parent;
  const { graph, isWhole } = useMemo(
    () => designGraph(merged, side, instance, picked),
    [merged, side, instance, picked],
  );
  const [letter, own] = side === 0 ? ['A', ROLE_COLOURS.a] : ['B', ROLE_COLOURS.b];
  const place = instance === top ? fileName : `Inside ${units[instance].name}`;
  return (
    <Card
      title={`Graph of ${letter}`}
      lead={`${place}${isWhole ? '' : `, near ${units[picked]?.name}`}. Click a box to pick it.`}
    >
      <GraphDrawing
        graph={graph}
        name={`design-${letter.toLowerCase()}`}
        summary={`The dataflow graph of design ${letter}`}
        onPick={(id) => /^\d+$/.test(id) && onPick(Number(id))}
      >
        <Legend
          items={[
            [ROLE_COLOURS.shared, 'Shared'],
            [own, 'Its own (dashed), or an instance'],
          ]}
        />
      </GraphDrawing>
    </Card>
  );
}
