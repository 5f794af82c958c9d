import { type ReactNode, useMemo } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { moveInGrid } from '../../../app/ui/grid-keys.ts';
import { TextField } from '../../../app/ui/text-field.tsx';
import type { UnitId } from '../engine/dataflow.ts';
import type { MatchReport, MergedDesign } from '../engine/merge-designs.ts';
import type { MergeOptions, NamedPair } from '../engine/options.ts';
import type { Both } from '../engine/weigh.ts';
import { Bipartite } from './bipartite.tsx';
import { shortName } from './graphs.ts';
import { ruleOf, setRule } from './store.ts';

interface Props {
  readonly merged: MergedDesign;
  readonly options: MergeOptions;
  readonly designs: string;
  readonly picked: Both<UnitId>;
  readonly onPick: (pair: Both<UnitId>) => void;
  readonly onOpen: (instances: Both<UnitId>) => void;
}

const MOST_SHOWN = 9;

const OUTCOMES: Record<MatchReport['outcome'], string> = {
  shared: 'One component serves both.',
  region: 'They differ, so both are built, as a region.',
  instance: 'Their insides were matched in turn.',
  'dropped-for-loop': 'The match was given up: it would close a loop.',
  'dropped-for-multiplexers': 'The match was given up: it costs more in multiplexers than it saves.',
};
const FINDERS = { weight: 'Matched by weight.', structure: 'Matched by structure.', pin: 'Matched by your pin.' };

export function WeightsCard({ merged, options, designs, picked, onPick, onOpen }: Props): ReactNode {
  const [unitsA, unitsB] = merged.flows.map(({ units }) => units);
  const edges = useMemo(() => new Map(merged.edges.map((edge) => [`${edge.a} ${edge.b}`, edge])), [merged]);
  const matches = useMemo(
    () => new Map(merged.matches.map(({ a, b }, i) => [`${a} ${b}`, merged.report.matches[i]])),
    [merged],
  );
  const isMatched = (a: UnitId, b: UnitId): boolean =>
    matches.get(`${a} ${b}`)?.outcome.startsWith('dropped') === false;
  const { rows, columns, isWhole } = useMemo(() => shownUnits(merged, picked), [merged, picked]);
  const names: NamedPair = [unitsA[picked[0]].name, unitsB[picked[1]].name];
  const [edge, match] = [edges.get(picked.join(' ')), matches.get(picked.join(' '))];
  const parents = [unitsA[picked[0]].parent, unitsB[picked[1]].parent] as const;
  const isAtTop = (side: 0 | 1): boolean => parents[side] === merged.flows[side].top;
  const find = (side: 0 | 1, name: string): string | undefined => {
    const unit = merged.flows[side].units.findIndex((each) => each.kind !== 'input' && each.name === name);
    if (unit < 0 || name === '') return 'No component has this name.';
    onPick(side === 0 ? [unit, picked[1]] : [picked[0], unit]);
  };
  const table = () => [
    ['a', 'b', 'type', 'position', 'depth', 'weight', 'matched'],
    ...merged.edges.map(({ a, b, type, position, depth, weight }) => {
      return [unitsA[a].name, unitsB[b].name, type, position, depth, weight, Number(isMatched(a, b))];
    }),
  ];

  return (
    <Card
      title="Weights and matching"
      lead={`${isWhole ? 'Every pair of this level' : 'The pairs near the one that is picked'}. Matches are bold.`}
      tools={<ExportButtons name="weights" rows={table} />}
    >
      <div className="merge-weights">
        <Bipartite
          left={rows.map((unit) => unitsA[unit])}
          right={columns.map((unit) => unitsB[unit])}
          weightOf={(i, j) => edges.get(`${rows[i]} ${columns[j]}`)?.weight}
          isMatched={(i, j) => isMatched(rows[i], columns[j])}
        />
        <div className="table-scroll">
          <table aria-label="Weights" className="merge-matrix" onKeyDown={(event) => moveInGrid(event, columns.length)}>
            <thead>
              <tr>
                <th scope="col">A \ B</th>
                {columns.map((b) => (
                  <th key={b} scope="col">
                    {shortName(unitsB[b].name)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((a) => (
                <tr key={a}>
                  <th scope="row">{shortName(unitsA[a].name)}</th>
                  {columns.map((b) => {
                    const isPicked = a === picked[0] && b === picked[1];
                    const weight = edges.get(`${a} ${b}`)?.weight;
                    return (
                      <td key={b}>
                        <button
                          type="button"
                          tabIndex={isPicked ? 0 : -1}
                          aria-pressed={isPicked}
                          aria-label={`${unitsA[a].name} and ${unitsB[b].name}: ${weight ?? 'no edge'}${isMatched(a, b) ? ', matched' : ''}`}
                          data-matched={isMatched(a, b)}
                          data-rule={ruleOf(options, [unitsA[a].name, unitsB[b].name])}
                          onClick={() => onPick([a, b])}
                        >
                          {weight ?? '·'}
                        </button>
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <div className="merge-pair">
        <TextField label="Component of A" value={names[0]} onCommit={(name) => find(0, name)} />
        <TextField label="Component of B" value={names[1]} onCommit={(name) => find(1, name)} />
        <Segmented
          label="This pair is"
          value={ruleOf(options, names) ?? 'free'}
          labels={{ free: 'Free', pinned: 'Pinned', forbidden: 'Forbidden' }}
          onChange={(rule) => setRule(designs, names, rule === 'free' ? undefined : rule)}
        />
      </div>
      <div className="tools spread">
        <p aria-live="polite">
          {edge === undefined
            ? 'No edge joins these two.'
            : `Weight ${edge.weight} = type ${edge.type} + position ${edge.position} + depth ${edge.depth}.`}{' '}
          {match === undefined ? 'They are not matched.' : `${FINDERS[match.foundBy]} ${OUTCOMES[match.outcome]}`}
        </p>
        <div className="tools">
          {!(isAtTop(0) && isAtTop(1)) && (
            <Button onClick={() => onPick([isAtTop(0) ? picked[0] : parents[0], isAtTop(1) ? picked[1] : parents[1]])}>
              Up a level
            </Button>
          )}
          {unitsA[picked[0]].kind === 'instance' && unitsB[picked[1]].kind === 'instance' && (
            <Button onClick={() => onOpen(picked)}>Open these instances</Button>
          )}
        </div>
      </div>
    </Card>
  );
}

/** The picked unit's page of A's level; and of B's, the picked one, those units' partners, and their heaviest rivals. */
function shownUnits({ flows, matches, edges }: MergedDesign, picked: Both<UnitId>) {
  const [levelA, levelB] = flows.map(({ units }, side) =>
    [...units.keys()].filter(
      (unit) => units[unit].kind !== 'input' && units[unit].parent === units[picked[side]].parent,
    ),
  );
  const start = MOST_SHOWN * Math.floor(levelA.indexOf(picked[0]) / MOST_SHOWN);
  const rows = levelA.slice(start, start + MOST_SHOWN);
  const inLevel = new Set(levelB);
  const ofRows = <Pair extends { a: UnitId; b: UnitId }>(pairs: readonly Pair[]): Pair[] =>
    pairs.filter(({ a, b }) => rows.includes(a) && inLevel.has(b));
  const wanted = [...ofRows(matches), ...ofRows(edges).sort((x, y) => y.weight - x.weight)].map(({ b }) => b);
  const columns = [...new Set([...wanted, ...levelB])].slice(0, MOST_SHOWN);
  if (!columns.includes(picked[1])) columns.push(picked[1]);
  return { rows, columns, isWhole: rows.length === levelA.length && columns.length === levelB.length };
}
