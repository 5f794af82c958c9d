import { type ReactNode, useMemo, useRef, useState } from 'react';
import { useFocus } from '../../state/focus.ts';
import { linkTo } from '../../state/route.ts';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { FabricCanvas } from '../../ui/fabric/fabric-canvas.tsx';
import { figuresOf, summaryOf } from '../../ui/fabric/figures.ts';
import { OutcomeChoice } from '../../ui/fabric/focus-choices.tsx';
import { lookOf } from '../../ui/fabric/look.ts';
import { pickPart, useMarks } from '../../ui/fabric/marks.ts';
import { type FocusedScene, useScene } from '../../ui/fabric/use-scene.ts';
import { Legend } from '../../ui/marks.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { ColumnFigures } from './column-figures.tsx';

type Shown = 'from' | 'to' | 'difference';

/** The fabric in brief, beside the comparison's figures. */
export function FabricCard(): ReactNode {
  const { scene, busy, error } = useScene();
  const lead = (
    <>
      Decoded from the bits. <a href={linkTo('fabric')}>Explore it layer by layer</a>.
    </>
  );
  return (
    <Card title={`On the ${scene?.picture.words.noun ?? 'fabric'}`} lead={lead} busy={busy}>
      <ErrorAlert error={error} />
      {scene && (scene.designs.length === 2 || scene.compiled.given) ? (
        <Drawing scene={scene} />
      ) : (
        <div className="zoom-frame" />
      )}
    </Card>
  );
}

function Drawing({ scene }: { scene: FocusedScene }): ReactNode {
  const [shown, setShown] = useState<Shown>('difference');
  const outcome = useFocus((focus) => focus.outcome);
  const figure = useRef<HTMLDivElement>(null);
  const [from, to] = scene.designs;
  const look = useMemo(
    () => lookOf(scene, to ? { from: [from], to: [to], difference: [from, to] }[shown] : [from]),
    [scene, from, to, shown],
  );
  const { overlays, hasNets } = useMarks(scene, look.designs);
  return (
    <>
      {to && (
        <div className="tools spread">
          <Segmented<Shown>
            label="Show"
            hideLabel
            value={shown}
            labels={{ from: from.letter, to: to.letter, difference: 'Difference' }}
            onChange={setShown}
          />
          <OutcomeChoice />
        </div>
      )}
      <div ref={figure} className="fabric-figure">
        <FabricCanvas
          look={look}
          overlays={overlays}
          faded={hasNets}
          summary={summaryOf(scene, look.designs, outcome)}
          onPick={(found, { shiftKey }) => pickPart(scene.picture, look.designs, found, shiftKey)}
        />
        <div className="tools spread">
          <Legend items={look.legend} />
          <ExportButtons name="fabric" picture={figure} rows={() => figuresOf(scene, 'tile')} />
        </div>
      </div>
      <ColumnFigures scene={scene} />
    </>
  );
}
