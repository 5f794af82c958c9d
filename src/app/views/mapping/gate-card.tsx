import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { firstAndNode, nodeCount } from '../../../core/logic/aig.ts';
import { NONE } from '../../../core/support/id.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { MapMoment } from '../../../flow/watch/map-moment.ts';
import type { WatchedMapping } from '../../../flow/watch/watch-logic.ts';
import { useParameter } from '../../state/route.ts';
import { pickSignal, useMarkedSignals, useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { GraphDrawing } from '../../ui/graph/graph-drawing.tsx';
import { Figures, Key, SteppingScene } from '../../ui/stepping/parts.tsx';
import { Term } from '../../ui/term.tsx';
import { AigPicture } from './aig-picture.ts';
import { CutTable } from './cut-table.tsx';
import { TERMS } from './terms.ts';

const BUDGETS = { near: 20, wide: 60, far: 300 };
const REACHES = { near: 'Near', wide: 'Wide', far: 'Far' };

/** The graph around one gate, and that gate's cuts. It follows the mapper until the user chooses a node. */
export function GateCard({ mapping, moment }: { mapping: WatchedMapping; moment: MapMoment }): ReactNode {
  const picture = useMemo(() => new AigPicture(mapping), [mapping]);
  const [reach, setReach] = useParameter('reach', 'near', REACHES);
  const selected = picture.nodeOf(useSelection((selection) => selection.selected?.name));
  const [held, hold] = useState(selected);
  useEffect(() => void (selected !== undefined && hold(selected)), [selected]);
  const centre = held ?? (moment.node === NONE ? mapping.gates[0] : moment.node);

  const cuts = useMemo(() => moment.cutsOf(centre), [moment, centre]);
  const [asked, ask] = useState<{ centre: number; leaves: string }>();
  const cut =
    cuts.find(({ leaves }) => asked?.centre === centre && asked.leaves === leaves.join()) ??
    cuts.find(({ isChosen }) => isChosen);
  const isLut = useMemo(() => moment.cover(), [moment]);
  const lutCount = useMemo(() => isLut.reduce((sum, one) => sum + one, 0), [isLut]);
  const marked = useMarkedSignals();
  const graph = useMemo(() => {
    const rings = new Map([...marked].map(([name, colour]) => [picture.nodeOf(name) ?? NONE, colour]));
    return picture.graph(moment, { centre, budget: BUDGETS[reach], cut, isLut, rings });
  }, [picture, moment, centre, reach, cut, isLut, marked]);

  const onPick = (id: string, keys: { shiftKey: boolean }): void => {
    const node = Number.parseInt(id, 10);
    const signal = picture.signalOf(node);
    hold(node);
    if (signal !== undefined) pickSignal(signal, keys);
  };
  const name = picture.label(centre);
  const isWhole = nodeCount(mapping.aig) - 1 <= BUDGETS[reach];
  const requiredDepth = moment.requiredDepth(centre);
  return (
    <Card
      title="Gates and cuts"
      lead={
        <>
          {isWhole ? 'The whole ' : `Around ${name} in the `}
          <Term of={TERMS.aig} /> of {formatCountOf(mapping.gates.length, 'gate')}. Choose a node to stay with it.
        </>
      }
      tools={<Segmented label="How much of the graph" hideLabel value={reach} labels={REACHES} onChange={setReach} />}
    >
      <SteppingScene className="mapping-scene">
        <GraphDrawing graph={graph} name="mapping" summary={`The gates around ${name}.`} onPick={onPick}>
          <Key
            items={[
              ['fill', 'LUT of the cover', 'accent'],
              ['line', 'The cut', 'selected'],
              ['dashed-box', 'No cut yet', 'muted'],
              ['ring', 'Inverted edge', 'muted'],
            ]}
          />
        </GraphDrawing>
        <div className="stepping-column">
          <Figures
            items={[
              ['Node', name],
              ['Required depth', `${requiredDepth ?? 'any'}`, TERMS.requiredDepth],
              ['LUTs in the cover', formatCount(lutCount), TERMS.cover],
            ]}
          />
          {cuts.length > 0 ? (
            <CutTable
              cuts={cuts}
              shown={cut}
              requiredDepth={requiredDepth}
              label={(node) => picture.label(node)}
              onShow={({ leaves }) => ask({ centre, leaves: leaves.join() })}
            />
          ) : (
            <p className="hint">
              {centre < firstAndNode(mapping.aig)
                ? 'An input or a flip-flop is its own only '
                : 'This gate has not been given a '}
              <Term of={TERMS.cut} />.
            </p>
          )}
          {held !== undefined && (
            <div className="tools">
              <Button onClick={() => hold(undefined)}>Follow the mapper</Button>
            </div>
          )}
        </div>
      </SteppingScene>
    </Card>
  );
}
