import { extent } from 'd3-array';
import { type ReactNode, useMemo } from 'react';
import type { Pair } from '../../../app/state/focus.ts';
import { useParameter } from '../../../app/state/route.ts';
import { useSelection } from '../../../app/state/selection.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import type { Cell, Matrix } from '../../../app/ui/matrix/draw-matrix.ts';
import { MatrixCanvas } from '../../../app/ui/matrix/matrix-canvas.tsx';
import { useChosenCell } from '../../../app/ui/matrix/use-chosen-cell.ts';
import { Figures, FoldedTable, formatCost, Key, SignalButton, SteppingScene } from '../../../app/ui/stepping/parts.tsx';
import { usePosition } from '../../../app/ui/stepping/recording.tsx';
import { Table } from '../../../app/ui/table.tsx';
import { Transport } from '../../../app/ui/transport.tsx';
import { membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { indexMatrix, lastXueStep, lutMatching, type XueHistory, xueMoment } from '../engine/history.ts';
import { TERMS } from './terms.ts';

const MATRICES = { content: 'C, content', topology: 'T, topology', index: 'S, index' };
const formatShare = (share: number): string => share.toFixed(3);
const formatShort = (share: number): string => share.toFixed(2).replace(/^0/, '').replace('1.00', '1');

interface ReplayProps {
  readonly inputs: string;
  readonly history: XueHistory;
  readonly pair: Pair;
  /** By site. */
  readonly oldNames: readonly string[] | undefined;
}

export function XueReplay({ inputs, history, pair, oldNames }: ReplayProps): ReactNode {
  const { rows, columns, columnsInArea, content, topologies, clusterSize, blocks, names, clusters } = history;
  const last = lastXueStep(history);
  const [step, seek] = usePosition('xue', inputs, last, last);
  const [shown, setShown] = useParameter('matrix', 'index', MATRICES);
  const { iteration, columnOf } = useMemo(() => xueMoment(history, step), [history, step]);
  const index = useMemo(() => indexMatrix(history, iteration), [history, iteration]);
  const values = { content, topology: topologies[iteration], index }[shown];
  const range = useMemo(() => extent(values) as [number, number], [values]);

  const name = useSelection((selection) => selection.selected?.name);
  const [selectedRow, selectedColumn] = useMemo(() => {
    if (name === undefined) return [NONE, NONE];
    const at = clusters.members.indexOf(names.indexOf(name));
    const block = Math.floor((oldNames?.indexOf(name) ?? -1) / clusterSize);
    return [clusters.start.findLastIndex((start) => start <= at), blocks.indexOf(block)];
  }, [name, names, clusters, oldNames, blocks, clusterSize]);
  const { resolve, choose, isHeld } = useChosenCell(selectedRow, selectedColumn);
  const [row, column] = resolve(columnOf, Math.max(0, columnOf.length - 1));

  const matrix = useMemo(
    (): Matrix => ({
      rows,
      columns,
      values,
      range,
      colour: 'optimized',
      format: formatShort,
      rowLabel: (each) => `${each + 1}`,
      columnLabel: (each) => `${history.tileX[each]},${history.tileY[each]}`,
      matched: columnOf,
      chosen: [row, column],
      divider: columnsInArea,
    }),
    [history, rows, columns, values, range, columnOf, row, column, columnsInArea],
  );
  const scores = ([r, c]: Cell): string[] =>
    [content, topologies[iteration], index].map((each) => formatShare(each[r * columns + c]));
  const blockWords = (each: number): string => `(${history.tileX[each]}, ${history.tileY[each]})`;
  const [c, t, s] = scores([row, column]);
  const [from, to] = [pair.from, pair.to].map(designLetter);
  const moved = xueMoment(history, Math.max(0, step - 1)).columnOf.filter((was, each) => was !== columnOf[each]).length;
  const readout =
    columnOf.length === 0
      ? `T, iteration ${iteration} of ${topologies.length - 1}`
      : `Cluster ${formatCount(columnOf.length)} of ${formatCount(rows)}`;
  return (
    <>
      <div className="card stepping-bar">
        <Transport unit="step" position={step} last={last} onSeek={seek} readout={readout} />
        <p className="hint">
          {columnOf.length === 0
            ? 'T starts from the numbers of neighbours. Each iteration mixes in the best matching of the neighbours’ scores.'
            : `Kuhn-Munkres adds one cluster at a time, and keeps the sum of S the greatest. This one moved ${moved} of the others.`}
        </p>
      </div>
      <Card
        title="Similarity matrix"
        lead={`A row for each cluster of ${to}, and a column for each block of the chip that holds ${from}.`}
        tools={<Segmented label="Matrix" hideLabel value={shown} labels={MATRICES} onChange={setShown} />}
      >
        <SteppingScene>
          <MatrixCanvas
            matrix={matrix}
            name={`xue-${shown}`}
            summary={`${TERMS[shown].term} of ${rows} clusters and ${columns} blocks, with ${columnOf.length} assigned.`}
            describe={(cell) => {
              const [cellC, cellT, cellS] = scores(cell);
              return `Cluster ${cell[0] + 1} on ${blockWords(cell[1])}: C ${cellC}, T ${cellT}, S ${cellS}`;
            }}
            onPick={choose}
          >
            <Key
              items={[
                ['shades', `${formatCost(range[0])} to ${formatCost(range[1])}`, 'optimized'],
                ['box', 'Assigned', 'net-2'],
                columnsInArea < columns && ['line', `Beyond it, outside ${to}’s area`, 'text'],
              ]}
            />
          </MatrixCanvas>
          <div className="stepping-column">
            <h3>
              Cluster {row + 1} on block {blockWords(column)}
            </h3>
            <Figures
              items={[
                ['C', c, TERMS.content],
                ['T', t, TERMS.topology],
                ['S', s, TERMS.index],
              ]}
            />
            <LutWeights history={history} row={row} column={column} />
            <p className="hint">
              The share of bits that each LUT has in common with each slot. C is the mean of the boxed ones, and an
              empty slot counts as 1.
            </p>
            {isHeld && (
              <div className="tools">
                <Button onClick={() => choose([])}>Follow the assignment</Button>
              </div>
            )}
          </div>
        </SteppingScene>
        <FoldedTable
          label="The assignment as a table"
          rows={() => [
            ['Cluster', 'Elements', 'Block', 'C', 'T', 'S'],
            ...Array.from(columnOf, (taken, each) => [
              each + 1,
              membersOf(clusters, each).length,
              blockWords(taken),
              ...scores([each, taken]),
            ]),
          ]}
        />
      </Card>
    </>
  );
}

function LutWeights({ history, row, column }: { history: XueHistory; row: number; column: number }): ReactNode {
  const { elements, weights, slotOf } = lutMatching(history, row, column);
  const slots = [...Array(history.clusterSize).keys()];
  return (
    <Table label="LUTs against slots" columns={['LUT', ...slots.map(String)]} className="lut-weights">
      {elements.map((element, i) => (
        <tr key={element}>
          <th scope="row">
            <SignalButton name={history.names[element]} />
          </th>
          {slots.map((slot) => (
            <td key={slot} data-taken={slotOf[i] === slot}>
              {formatShort(weights[i * slots.length + slot])}
              {slotOf[i] === slot && <span className="visually-hidden"> taken</span>}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}
