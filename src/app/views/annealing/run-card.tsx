import { type ReactNode, useMemo, useRef } from 'react';
import { formatCount, formatNs } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { AnnealMoment } from '../../../flow/watch/anneal-moment.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import type { Refusal } from '../../../flow/watch/drag.ts';
import type { MoveReport } from '../../../flow/watch/move-report.ts';
import type { Camera } from '../../ui/camera.ts';
import { Card } from '../../ui/card.tsx';
import { Select } from '../../ui/choices.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { Figures, FoldedTable, formatFigure, SteppingScene } from '../../ui/stepping/parts.tsx';
import { useLatest } from '../../ui/stepping/use-latest.ts';
import type { WatchApi } from '../../ui/stepping/watch-session.tsx';
import { TERMS as SHARED } from '../../ui/terms.ts';
import { type Chip, placedDesigns } from './chip.ts';
import { HandMoves } from './hand-moves.tsx';
import { DraftPanel, MovePanel } from './move-panel.tsx';
import { PlacementCanvas } from './placement-canvas.tsx';
import { describeChoices } from './schedule-fields.tsx';
import { type Flylines, useAnnealing } from './store.ts';
import { TERMS } from './terms.ts';

interface Props {
  readonly api: WatchApi;
  readonly overview: RaceOverview;
  readonly moment: AnnealMoment;
  /** Whether `moment` is the one that the scrubber is at. */
  readonly isShown: boolean;
  readonly run: number;
  readonly chip: Chip;
  readonly camera: Camera;
}

/** More lines than this are a grey sheet, and slow to draw. */
const MOST_FLYLINES = 6000;
const FEW_FLYLINES = { none: 'No flylines', critical: 'Critical flylines' };

/** One run at one move: its figures, its chip, and the move explained. */
export function RunCard({ api, overview, moment, isShown, run, chip, camera }: Props): ReactNode {
  const picture = useRef<HTMLDivElement>(null);
  const words = useRef<HTMLDivElement>(null);
  const draft = useAnnealing((state) => (state.draft?.run === run ? state.draft : undefined));
  const chosen = useAnnealing((state) => state.flylines);
  const designs = useMemo(() => placedDesigns(overview, moment), [overview, moment]);
  const question = useMemo(
    () =>
      draft && isShown
        ? async () => ({ design: draft.design, price: await api.priceDrag(run, moment.at, draft) })
        : undefined,
    [api, run, moment.at, draft, isShown],
  );
  const priced = useLatest<{ design: number; price: MoveReport | Refusal }>(question);
  const price = draft && priced.value?.design === draft.design ? priced.value.price : undefined;
  const allowsAll = overview.designs.every(({ driverOf }) => driverOf.length <= MOST_FLYLINES);
  const flylines = chosen === 'all' && !allowsAll ? 'critical' : chosen;
  const { tileX, tileY } = chip.floorplan;
  const rows = (): (string | number)[][] => [
    ['block', 'design', 'x', 'y', 'slot'],
    ...designs.flatMap(({ design, names, placement: { tile, slot } }) =>
      names.map((name, block) => [name, designLetter(design), tileX[tile[block]], tileY[tile[block]], slot[block]]),
    ),
  ];
  const isRace = overview.runs.length > 1;
  const isOver = moment.at === overview.runs[run].moves;
  const stage = `${moment.grain === 'cluster' ? 'Whole clusters' : 'Single elements'} of ${designLetter(moment.design)}`;
  const namesOf = (design: number) => overview.designs.find((each) => each.design === design)?.names ?? [];
  return (
    <Card
      title={isRace ? `Run ${run + 1}` : 'Placement'}
      lead={`${isOver ? `Finished after ${formatCount(moment.at)} moves.` : `${stage} are being moved.`} ${isRace ? describeChoices(overview.runs[run].choices) : 'Drag a block to price a move of your own.'}`}
      tools={
        <>
          <Select
            label="Flylines"
            hideLabel
            value={flylines}
            labels={(allowsAll ? { ...FEW_FLYLINES, all: 'All flylines' } : FEW_FLYLINES) as Record<Flylines, string>}
            onChange={(flylines) => useAnnealing.setState({ flylines })}
          />
          <ExportButtons name={isRace ? `placement-${run + 1}` : 'placement'} picture={picture} rows={rows} />
        </>
      }
    >
      <SteppingScene>
        <div ref={picture} className="stepping-column">
          <PlacementCanvas
            {...{ overview, moment, run, chip, camera, designs, flylines }}
            move={draft ? (typeof price === 'object' ? price : undefined) : moment.move}
          />
          <FoldedTable label={isRace ? `Blocks of run ${run + 1}` : 'Blocks and their places'} rows={rows} />
        </div>
        <div ref={words} className="stepping-column anneal-words" tabIndex={-1}>
          <Figures
            items={[
              ['Temperature', formatFigure(moment.temperature), TERMS.temperature],
              ['Wiring cost', formatCount(Math.round(moment.wiring)), TERMS.wiringCost],
              ['Critical path', formatNs(moment.criticalPathNs), SHARED.criticalPath],
              moment.flips !== undefined && ['Bit cost', formatCount(Math.round(moment.flips)), TERMS.bitCost],
            ]}
          />
          {draft ? (
            <DraftPanel
              chip={chip}
              names={namesOf(draft.design)}
              price={price}
              isFresh={priced.isFresh}
              at={moment.at}
              onClose={() => words.current?.focus({ preventScroll: true })}
              hasPull={overview.designs.length > 1}
            />
          ) : (
            <MovePanel
              chip={chip}
              names={namesOf(moment.design)}
              moment={moment}
              hasPull={overview.designs.length > 1}
            />
          )}
          <HandMoves run={run} chip={chip} designs={designs} overview={overview} />
        </div>
      </SteppingScene>
    </Card>
  );
}
