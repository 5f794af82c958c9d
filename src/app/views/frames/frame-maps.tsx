import { type ReactNode, useRef } from 'react';
import type { FrameMap } from '../../../core/picture/frame-map.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { designLetter, OUTCOME_LABELS } from '../../../flow/presentation/labels.ts';
import { useFocus } from '../../state/focus.ts';
import type { Explored } from '../../state/jobs/use-bitstreams.ts';
import { outcomesOf, useFrameMaps } from '../../state/jobs/use-pictures.ts';
import { linkTo } from '../../state/route.ts';
import { select, useSelection } from '../../state/selection.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { HeatLegend, largest } from '../../ui/heat-map.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { FiguresTable } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { FrameMapFigure, framesToWrite } from './frame-map.tsx';

/** The conventional patch beside the optimized one. */
export function FrameMaps({ compiled }: { compiled: Explored }): ReactNode {
  const pair = useFocus((focus) => focus.pair);
  const maps = useFrameMaps(compiled, pair);
  const lead = (
    <>
      From {designLetter(pair.from)} to {designLetter(pair.to)}, {maps.data?.[0].order ?? 'by column'}. Click a{' '}
      <Term of={TERMS.frame} /> to see why it {compiled.given ? 'differs' : 'must be written'}, or{' '}
      <a href={linkTo('frames')}>watch the patch</a>.
    </>
  );
  return (
    <Card title="Frame by frame" lead={lead} busy={maps.isFetching}>
      <ErrorAlert error={maps.error} />
      {maps.data && <Maps maps={maps.data} compiled={compiled} />}
    </Card>
  );
}

function Maps({ maps, compiled }: { maps: readonly FrameMap[]; compiled: Explored }): ReactNode {
  const picture = useRef<HTMLDivElement>(null);
  const { outcome, layout } = useFocus();
  const frame = useSelection(({ selected }) => (selected?.kind === 'frame' && !layout ? selected.frame : undefined));
  const most = largest(...maps.map((map) => map.flips));
  const outcomes = outcomesOf(compiled);
  const titles = outcomes.map((each) => (compiled.given ? 'Frames that differ' : OUTCOME_LABELS[each]));
  return (
    <>
      <div ref={picture} className="map-pair tall">
        {maps.map((map, index) => (
          <figure key={titles[index]}>
            <figcaption>
              {titles[index]} <strong>{formatCount(framesToWrite(map))}</strong>
            </figcaption>
            <FrameMapFigure
              {...{ map, most }}
              title={titles[index]}
              picked={compiled.given || outcome === outcomes[index] ? frame : undefined}
              onPick={(frame) => {
                useFocus.setState({ outcome: outcomes[index], layout: undefined });
                select({ kind: 'frame', frame });
              }}
            />
          </figure>
        ))}
      </div>
      <div className="tools spread">
        <HeatLegend zero={compiled.given ? 'The same' : 'Not written'} unit="flips in a frame" most={most} />
        <ExportButtons
          name="frames"
          picture={picture}
          rows={() => [
            ['Frame', ...titles.map((title) => `${title} flips`)],
            ...maps[0].addresses.flatMap((address, cell) =>
              address ? [[address, ...maps.map((map) => map.flips[cell])]] : [],
            ),
          ]}
        />
      </div>
      {!compiled.given && (
        <FiguresTable
          label="Frames to write by column"
          columns={['Column', ...titles]}
          rows={Array.from({ length: maps[0].columns }, (_, column) => [
            String(column),
            ...maps.map((map) => formatCount(framesToWrite(map, column))),
          ])}
        />
      )}
    </>
  );
}
