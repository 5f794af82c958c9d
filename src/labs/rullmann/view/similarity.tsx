import { hashKey } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import type { Pair } from '../../../app/state/focus.ts';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { filesOf, type Request } from '../../../app/state/request.ts';
import { useSelection } from '../../../app/state/selection.ts';
import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import { Card } from '../../../app/ui/card.tsx';
import { largest } from '../../../app/ui/heat-map.tsx';
import { LinePlot } from '../../../app/ui/line-plot.tsx';
import type { Matrix } from '../../../app/ui/matrix/draw-matrix.ts';
import { MatrixCanvas } from '../../../app/ui/matrix/matrix-canvas.tsx';
import { useChosenCell } from '../../../app/ui/matrix/use-chosen-cell.ts';
import { Figures, FoldedTable, Key, SteppingScene } from '../../../app/ui/stepping/parts.tsx';
import { usePosition, WhenDone } from '../../../app/ui/stepping/recording.tsx';
import { RowsTable } from '../../../app/ui/table.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { Transport } from '../../../app/ui/transport.tsx';
import { NONE } from '../../../core/support/id.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import { EDGE_COLUMNS, edgeRows } from '../../../flow/presentation/report-rows.ts';
import { blockSimilarity, type RullmannHistory } from '../engine/history.ts';
import type { jobs } from '../engine/jobs.ts';
import { CellPairs } from './cell-pairs.tsx';
import { TERMS } from './terms.ts';

const CHOSEN_BY: Record<RullmannHistory['method'], string> = {
  'integer-program': 'The integer program selected and matched the blocks.',
  greedy: 'The integer program was too large, so the blocks were selected greedily.',
  'conventional-packing': 'The selected blocks did not fit the chip, so the conventional clusters were matched.',
};

const WORKER = viewWorker<typeof jobs>('rullmann');

export function Similarity({ request, pair }: { request: Request; pair: Pair }): ReactNode {
  const { architecture, remap, grid } = request.options;
  const key = ['rullmann', request.designs.map(({ id }) => id), pair, architecture, remap, grid];
  const job = useWorkerJob(WORKER, key, 'at once', (api) =>
    api.watchRullmann(filesOf(request), [pair.from, pair.to], request.options),
  );
  return (
    <WhenDone job={job} words="Matching cells, then selecting blocks">
      {(history) =>
        history.tasks.some(({ clusterCount }) => clusterCount === 0) ? (
          <Card title="Matching edges">A design without clusters has none to match.</Card>
        ) : (
          <Replay key={hashKey(key)} inputs={hashKey(key)} history={history} pair={pair} />
        )
      }
    </WhenDone>
  );
}

function Replay({ inputs, history, pair }: { inputs: string; history: RullmannHistory; pair: Pair }): ReactNode {
  const { tasks, matchings, partnerClusters, table } = history;
  const last = matchings.length - 1;
  const [step, seek] = usePosition('rullmann', inputs, last, last);
  const matching = matchings[step];
  const [rows, columns] = tasks.map(({ clusterCount }) => clusterCount);
  const values = useMemo(() => blockSimilarity(history, matching), [history, matching]);
  const most = useMemo(() => largest(blockSimilarity(history, matchings[last])), [history, matchings, last]);

  const name = useSelection((selection) => selection.selected?.name);
  const [selectedRow, selectedColumn] = useMemo(
    () => tasks.map(({ names, clusterOf }) => (name === undefined ? NONE : (clusterOf[names.indexOf(name)] ?? NONE))),
    [tasks, name],
  );
  const { resolve, choose } = useChosenCell(selectedRow, selectedColumn);
  const [row, column] = resolve(partnerClusters, 0);
  const matrix = useMemo((): Matrix => {
    const label = (cluster: number): string => `${cluster + 1}`;
    const marks = { matched: step === last ? partnerClusters : [], chosen: [row, column] as const };
    const format = (ends: number): string => (ends > 0 ? `${ends}` : '');
    return {
      rows,
      columns,
      values,
      range: [0, most],
      colour: 'optimized',
      format,
      rowLabel: label,
      columnLabel: label,
      ...marks,
    };
  }, [rows, columns, values, most, step, last, partnerClusters, row, column]);
  const series = useMemo(() => {
    const points = matchings.map(({ matchedEdges }, each) => [each, matchedEdges] as const);
    return [{ name: 'Matching', colour: 'optimized', points }];
  }, [matchings]);

  const [from, to] = [pair.from, pair.to].map(designLetter);
  const readout = step === last ? 'Blocks matched' : step === 0 ? 'Shared logic' : `Temperature ${step} of ${last - 1}`;
  return (
    <>
      <div className="card stepping-bar">
        <Transport unit="temperature" position={step} last={last} onSeek={seek} readout={readout} />
        <p className="hint">
          {step === last
            ? `The best matching of cells is kept. ${CHOSEN_BY[history.method]}`
            : 'The matching of cells starts from the logic that the designs share, and is annealed for the most matching edges.'}
        </p>
      </div>
      <Card
        title="Matching edges"
        lead={
          <>
            A row for each cluster that the method gives {from}, and a column for each of {to}’s. An entry counts the
            ends of matching <Term of={TERMS.netEdge}>net edges</Term> that the two have in common.
          </>
        }
      >
        <SteppingScene>
          <MatrixCanvas
            matrix={matrix}
            name="rullmann"
            summary={`The matching edges between ${rows} clusters of ${from} and ${columns} of ${to}.`}
            describe={([r, c]) =>
              `Cluster ${r + 1} of ${from} and ${c + 1} of ${to}: ${formatCountOf(values[r * columns + c], 'end')}`
            }
            onPick={choose}
          >
            <Key
              items={[
                ['shades', `Up to ${formatCountOf(most, 'end')}`, 'optimized'],
                ['box', 'Given the same place', 'net-2'],
              ]}
            />
          </MatrixCanvas>
          <div className="stepping-column">
            <h3>
              Cluster {row + 1} of {from} and cluster {column + 1} of {to}
            </h3>
            <Figures
              items={[
                ['Ends in common', formatCount(values[row * columns + column])],
                ['Matching in all', `${formatCount(matching.matchedEdges)} of ${formatCount(history.driverOf.length)}`],
              ]}
            />
            <CellPairs history={history} matching={matching} cluster={row} letters={[from, to]} />
            <p className="hint">
              Each <Term of={TERMS.cell} /> of the row’s cluster, its partner, and how many of its edges match.
            </p>
          </div>
        </SteppingScene>
        <FoldedTable
          label="The matched clusters as a table"
          rows={() => [
            [`Cluster of ${from}`, `Cluster of ${to}`, 'Ends in common'],
            ...Array.from(partnerClusters, (partner, each) =>
              partner === NONE ? [each + 1, 'none', 0] : [each + 1, partner + 1, values[each * columns + partner]],
            ),
          ]}
        />
      </Card>
      <div className="card-pair">
        <Card title="Cell matching">
          <LinePlot
            title="Matching net edges"
            series={series}
            x={{ label: 'Temperature step' }}
            y={{ label: 'Net edges' }}
            cursor={step}
            onCursor={seek}
            fadesAhead
          />
        </Card>
        <Card
          title="What the designs share"
          lead={
            <>
              The paper’s table for the finished blocks, summed over all designs. Equal{' '}
              <Term of={TERMS.routeEdge}>route edges</Term> are the aim.
            </>
          }
        >
          <RowsTable label="Shared edges" columns={['Item', ...EDGE_COLUMNS]} rows={edgeRows(table)} />
        </Card>
      </div>
    </>
  );
}
