import { type ReactNode, useMemo, useRef, useState } from 'react';
import { messageOf } from '../../../core/support/errors.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { OUTCOME_LABELS } from '../../../flow/presentation/labels.ts';
import { cycleSequence, defaultCycle, MAX_RECONFIGURATIONS } from '../../../flow/presentation/sequence.ts';
import { DEFAULT_ROUNDS, useFocus } from '../../state/focus.ts';
import type { Explored } from '../../state/jobs/use-bitstreams.ts';
import { outcomesOf, useWear, type WearCounts } from '../../state/jobs/use-pictures.ts';
import { Card } from '../../ui/card.tsx';
import { Select } from '../../ui/choices.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { HeatLegend, HeatMap, largest } from '../../ui/heat-map.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { NumberField, TextField } from '../../ui/text-field.tsx';

const MEASURES = { writesPerTile: 'All writes', worstPerTile: 'Worst cell' };
type Measure = keyof typeof MEASURES;

function tileRows(outcomes: readonly WearCounts[], titles: readonly string[], measure: Measure): (string | number)[][] {
  const [{ height }] = outcomes;
  return [
    ['x', 'y', ...titles.map((title) => `${title}: ${MEASURES[measure].toLowerCase()}`)],
    ...Array.from(outcomes[0][measure], (_, tile) => [
      Math.floor(tile / height),
      tile % height,
      ...outcomes.map((counts) => counts[measure][tile]),
    ]),
  ];
}

export function Wear({ result }: { result: Explored }): ReactNode {
  const designCount = result.optimized.length;
  const { cycle = defaultCycle(designCount), rounds } = useFocus();
  const [measure, setMeasure] = useState<Measure>('writesPerTile');
  const wear = useWear(result);
  const picture = useRef<HTMLDivElement>(null);
  const commitCycle = (text: string): string | undefined => {
    try {
      cycleSequence(text, 1, designCount);
      useFocus.setState({ cycle: text });
    } catch (error) {
      return messageOf(error);
    }
  };
  const titles = outcomesOf(result).map((outcome) => (result.given ? 'Writes' : OUTCOME_LABELS[outcome]));
  const most = largest(...(wear.data ?? []).map((counts) => counts[measure]));
  return (
    <Card
      title="Wear"
      lead={
        <>
          Writes to non-volatile cells in each <Term of={TERMS.tile} />, as the chip cycles through the designs.
          {result.given && ' This chip’s are SRAM, and do not wear.'}
        </>
      }
      busy={wear.isFetching}
      tools={
        wear.data && <ExportButtons name="wear" picture={picture} rows={() => tileRows(wear.data, titles, measure)} />
      }
    >
      <div className="field-row">
        <TextField label="Cycle" value={cycle} onCommit={commitCycle} />
        <NumberField
          label="Rounds"
          value={rounds}
          range={[1, MAX_RECONFIGURATIONS / 2]}
          placeholder={String(DEFAULT_ROUNDS)}
          onChange={(rounds = DEFAULT_ROUNDS) => useFocus.setState({ rounds })}
        />
        <Select label="Each tile shows" value={measure} labels={MEASURES} onChange={setMeasure} />
      </div>
      <ErrorAlert error={wear.error} />
      <div ref={picture} className="map-pair">
        {wear.data?.map((counts, index) => (
          <WearMap key={titles[index]} title={titles[index]} counts={counts} measure={measure} most={most} />
        ))}
      </div>
      <HeatLegend
        zero="Never written"
        unit={measure === 'writesPerTile' ? 'writes in a tile' : 'writes to a cell'}
        most={most}
      />
    </Card>
  );
}

function WearMap({
  title,
  counts,
  measure,
  most,
}: {
  title: string;
  counts: WearCounts;
  measure: Measure;
  most: number;
}): ReactNode {
  const { worst, totalWrites, cellsWritten, height, bitKinds } = counts;
  const perTile = counts[measure];
  const width = perTile.length / height;
  // Tiles are numbered up each column, and cells along each row from the top.
  const values = useMemo(
    () => perTile.map((_, cell) => perTile[(cell % width) * height + height - 1 - Math.floor(cell / width)]),
    [perTile, width, height],
  );
  return (
    <figure>
      <figcaption>
        {title} <strong>{formatCount(totalWrites)}</strong>
      </figcaption>
      <p className="hint">
        {formatCountOf(cellsWritten, 'cell')} written.{' '}
        {worst &&
          `Worst: ${formatCountOf(worst.writes, 'write')}, in tile (${worst.tileX}, ${worst.tileY}), frame ${worst.frame} (${bitKinds[worst.kind]}).`}
      </p>
      <HeatMap
        columns={width}
        rows={height}
        values={values}
        most={most}
        summary={`${title}: ${formatCountOf(totalWrites, 'write')} to ${formatCountOf(cellsWritten, 'cell')}.`}
        describeCell={(column, row) =>
          `Tile (${column}, ${height - 1 - row}): ${formatCountOf(values[row * width + column], 'write')}`
        }
      />
    </figure>
  );
}
