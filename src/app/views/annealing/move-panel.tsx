import { format } from 'd3-format';
import { Fragment, type ReactNode } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { AnnealMoment } from '../../../flow/watch/anneal-moment.ts';
import type { Refusal } from '../../../flow/watch/drag.ts';
import { halfPerimeter, type MovedPiece, type MoveReport } from '../../../flow/watch/move-report.ts';
import { Button } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { formatCost, formatFigure, SignalButton } from '../../ui/stepping/parts.tsx';
import { Row, Table } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import type { Chip } from './chip.ts';
import { NETS_SHOWN } from './draw-placement.ts';
import { keepDraft, useAnnealing } from './store.ts';
import { TERMS } from './terms.ts';

interface Context {
  readonly chip: Chip;
  /** Of the moved design's blocks. */
  readonly names: readonly string[];
  readonly hasPull: boolean;
}

const formatDelta = (delta: number): string => format(delta === 0 ? '.2f' : '+,.2f')(delta);
const formatChance = (chance: number): string => (chance > 0 && chance < 0.001 ? 'under 0.1%' : format('.1~%')(chance));

const OBSTACLES = {
  inputs: 'A cluster would need more inputs than it has.',
  clock: 'A cluster would need two clocks.',
};
const REFUSALS: Record<Refusal, string> = {
  'same-place': 'It is there already.',
  'wrong-tile': 'Logic goes in a cluster’s slots, and a pad in those of the ring.',
  fixed: 'This block does not move at this stage.',
  area: 'That column is outside this design’s area.',
};

/** The move that was just tried. */
export function MovePanel({ moment: { at, move }, ...context }: Context & { moment: AnnealMoment }): ReactNode {
  return (
    <div className="stepping-column anneal-move">
      <div className="tools spread">
        <h3>{at === 0 ? 'Before the first move' : `Move ${formatCount(at)}`}</h3>
        {move && (
          <strong className="anneal-verdict" data-accepted={move.isAccepted}>
            <Icon name={move.isAccepted ? 'check' : 'close'} />
            {move.isAccepted ? 'Accepted' : move.obstacle ? 'Illegal' : 'Rejected'}
          </strong>
        )}
      </div>
      {at === 0 && (
        <p>
          The blocks lie where they were scattered. Step forward to see each move judged, or drag a block to price one
          of your own.
        </p>
      )}
      {at > 0 && move === undefined && (
        <p>The draw gave no move: it fell on the block’s own tile, or on a block that must stay.</p>
      )}
      {move && (
        <Explanation
          {...context}
          move={move}
          origin={
            move.isDirected
              ? 'Aimed at a connected block, whatever the range limit.'
              : `Drawn at random within a range limit of ${move.rangeLimit}${move.piece.kind === 'pad' ? ', doubled along the ring' : ''}.`
          }
        >
          <CostRow label={<Term of={TERMS.allowance}>Allowance drawn</Term>} value={formatCost(move.tolerance)} />
        </Explanation>
      )}
    </div>
  );
}

interface DraftProps extends Context {
  readonly price: MoveReport | Refusal | undefined;
  readonly isFresh: boolean;
  readonly at: number;
  /** Its buttons are about to go, and the focus must not go with them. */
  readonly onClose: () => void;
}

/** A move by hand, to be kept or dropped. */
export function DraftPanel({ price, isFresh, at, onClose, ...context }: DraftProps): ReactNode {
  const canKeep = isFresh && typeof price === 'object' && price.obstacle === undefined;
  const close = (keeps: boolean): void => {
    onClose();
    if (keeps) keepDraft(at);
    else useAnnealing.setState({ draft: undefined });
  };
  return (
    <div className="stepping-column anneal-move" aria-busy={!isFresh}>
      <div className="tools">
        <h3>Your move</h3>
        <Button primary disabled={!canKeep} onClick={() => close(true)}>
          Keep
        </Button>
        <Button onClick={() => close(false)}>Drop</Button>
      </div>
      {typeof price === 'string' && (
        <p className="problem" role="status">
          {REFUSALS[price]}
        </p>
      )}
      {typeof price === 'object' && (
        <Explanation {...context} move={price} origin="If you keep it, the anneal goes on from there." />
      )}
    </div>
  );
}

function Explanation({
  chip,
  names,
  hasPull,
  move,
  origin,
  children,
}: Context & { move: MoveReport; origin: string; children?: ReactNode }): ReactNode {
  const { wiring, timing, pull, nets } = move;
  const total = wiring + timing + pull;
  const largest = Math.max(...[wiring, timing, pull, total].map(Math.abs)) || 1;
  const term = (label: ReactNode, value: number): ReactNode => (
    <CostRow label={label} value={formatDelta(value)} share={value / largest} />
  );
  const piece = ({ kind, blocks }: MovedPiece): ReactNode => (
    <Fragment>
      {kind === 'cluster' ? 'cluster of' : kind} <SignalButton name={names[blocks[0]]} />
    </Fragment>
  );
  return (
    <>
      <p className="anneal-sentence">
        The {piece(move.piece)} from {chip.nameOf(move.from.tile)} to {chip.nameOf(move.to.tile)}
        {move.other && <>, in exchange for the {piece(move.other)}</>}.
        <span className={move.obstacle ? 'problem block' : 'hint block'}>
          {move.obstacle ? OBSTACLES[move.obstacle] : origin}
        </span>
      </p>
      <Table label="Cost of the move" columns={['Term, weighted', 'Tiles of wire']}>
        {term(<Term of={TERMS.wiringCost}>Wiring</Term>, wiring)}
        {term(<Term of={TERMS.timingCost}>Timing</Term>, timing)}
        {hasPull && term(<Term of={TERMS.bitCost}>Bits</Term>, pull)}
        {term(<strong>Δcost</strong>, total)}
        <CostRow
          label={
            <>
              <Term of={TERMS.chance}>Chance of acceptance</Term> at T = {formatFigure(move.temperature)}
            </>
          }
          value={formatChance(move.chance)}
        />
        {children}
      </Table>
      {nets.length > 0 && (
        <Table
          label="Nets of the move"
          columns={[
            nets.length > NETS_SHOWN ? `${NETS_SHOWN} of ${formatCountOf(nets.length, 'net')}` : 'Net',
            'Box’s span before',
            'After',
          ]}
        >
          {nets.slice(0, NETS_SHOWN).map(({ net, before, after }) => (
            <Row key={net} head={<SignalButton name={names[net]} />} cells={[before, after].map(halfPerimeter)} />
          ))}
        </Table>
      )}
    </>
  );
}

/** `share` is from -1 to 1, and draws a bar to the left or the right. */
function CostRow({ label, value, share }: { label: ReactNode; value: string; share?: number }): ReactNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      <td>
        {share !== undefined && (
          <span className="anneal-bar">
            <span
              data-gains={share < 0}
              style={{ left: `${50 + 50 * Math.min(0, share)}%`, width: `${50 * Math.abs(share)}%` }}
            />
          </span>
        )}
        <span className="anneal-value">{value}</span>
      </td>
    </tr>
  );
}
