import { Fragment, type ReactNode, useMemo, useRef, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { useFocus } from '../../state/focus.ts';
import { useParameter } from '../../state/route.ts';
import { type Camera, createCamera } from '../../ui/camera.ts';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { flylineOverlay } from '../../ui/fabric/draw-overlays.ts';
import { FabricCanvas } from '../../ui/fabric/fabric-canvas.tsx';
import { figuresOf, summaryOf } from '../../ui/fabric/figures.ts';
import { FocusChoices } from '../../ui/fabric/focus-choices.tsx';
import { type Look, lookOf } from '../../ui/fabric/look.ts';
import { pickPart, useMarks } from '../../ui/fabric/marks.ts';
import { useFollow } from '../../ui/fabric/use-follow.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { WithScene } from '../../ui/fabric/with-scene.tsx';
import { ZoomStops } from '../../ui/fabric/zoom-stops.tsx';
import { Legend } from '../../ui/marks.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { ColumnFigures } from './column-figures.tsx';
import { LayerKey, type Layers, useLayers } from './layers.tsx';
import { type Paths, PathTable, pathOverlays, usePaths } from './paths.tsx';
import { type HeatLayer, useHeat } from './use-heat.ts';

const SHOWN = ['from', 'to', 'difference', 'both'] as const;

export function FabricView(): ReactNode {
  return <WithScene>{(scene, busy) => <Explorer scene={scene} busy={busy} />}</WithScene>;
}

function Explorer({ scene, busy }: { scene: FocusedScene; busy: boolean }): ReactNode {
  const [from, to] = scene.designs;
  const [chosen, setShown] = useParameter('show', 'difference', SHOWN);
  const shown = to ? chosen : 'from';
  const [layers, layerControls] = useLayers(scene);
  const { routes, leftovers } = layers;
  const neutral = layers.heat !== 'none' || layers.paths;
  const [camera] = useState(createCamera);
  const picture = useRef<HTMLDivElement>(null);
  const asOwn = useFollow(scene, camera);
  const heat = useHeat(scene, layers.heat);
  const paths = usePaths(scene, layers.paths);
  const looks = useMemo(() => {
    const panes = { from: [[from]], to: [[to]], difference: [[from, to]], both: [[from], [to]] }[shown];
    return panes.map((designs) => lookOf(scene, designs, { routes, leftovers, neutral }));
  }, [scene, from, to, shown, routes, leftovers, neutral]);
  const { device, words } = scene.picture;
  const lead = (
    <>
      {words.name}:{' '}
      {words.sizes.map(([amount, thing]) => (
        <Fragment key={thing}>
          {amount} <Term of={TERMS[thing]}>{thing}s</Term>,{' '}
        </Fragment>
      ))}
      {formatCount(device.layout.bitCount)} bits. Click to inspect; Shift-click to pin a <Term of={TERMS.net} />.
    </>
  );
  return (
    <Card
      title={`The ${words.noun}`}
      lead={lead}
      busy={busy || heat.busy || paths.isFetching}
      tools={<FocusChoices scene={scene} />}
    >
      <div className="tools spread">
        {to && (
          <Segmented
            label="Show"
            hideLabel
            value={shown}
            labels={{ from: from.letter, to: to.letter, difference: 'Difference', both: 'Side by side' }}
            onChange={setShown}
          />
        )}
        {layerControls}
      </div>
      <ErrorAlert error={heat.error ?? paths.error} />
      <div ref={picture} className="card-body">
        <div className="fabric-panes" data-panes={looks.length}>
          {looks.map((look, pane) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a pane keeps its canvas, and the focus, whatever it shows
            <Pane key={pane} {...{ scene, look, layers, camera, asOwn }} heat={heat.layer} paths={paths.data}>
              {pane === looks.length - 1 && <ZoomStops picture={scene.picture} camera={camera} />}
            </Pane>
          ))}
        </div>
        <div className="tools spread">
          <Legend
            items={[...new Map(looks.flatMap((look) => look.legend))].sort(
              (a, b) => Number(a[0] === 'slot') - Number(b[0] === 'slot'),
            )}
          >
            <LayerKey layers={layers} changes={shown === 'difference' ? scene.designs : []} />
            {heat.layer && (
              <li>
                <span className="swatch ramp heat" />
                {heat.layer.legend}
              </li>
            )}
          </Legend>
          <ExportButtons name="fabric" picture={picture} rows={() => figuresOf(scene, 'tile')} />
        </div>
      </div>
      {layers.paths && paths.data && (
        <PathTable
          scene={scene}
          designs={looks.flatMap((look) => look.designs)}
          paths={paths.data}
          count={layers.pathCount}
        />
      )}
      <ColumnFigures scene={scene} />
    </Card>
  );
}

interface PaneProps {
  readonly scene: FocusedScene;
  readonly look: Look;
  readonly layers: Layers;
  readonly camera: Camera;
  readonly heat: HeatLayer | undefined;
  readonly paths: Paths | undefined;
  readonly asOwn: (pick: () => void) => void;
  readonly children: ReactNode;
}

function Pane({ scene, look, layers, camera, heat, paths, asOwn, children }: PaneProps): ReactNode {
  const { picture, designs } = look;
  const { flylines, pathCount } = layers;
  const shownPaths = layers.paths ? paths : undefined;
  const outcome = useFocus((focus) => focus.outcome);
  const marks = useMarks(scene, designs, flylines);
  const underlay = useMemo(() => heat?.underlay(designs), [heat, designs]);
  const overlays = useMemo(
    () => [
      // With nets marked, only theirs are drawn.
      ...(flylines && !marks.hasNets ? designs.map((design) => flylineOverlay(picture, design, design.colour)) : []),
      ...(shownPaths ? pathOverlays(scene, designs, shownPaths, pathCount) : []),
      ...marks.overlays,
    ],
    [scene, picture, designs, flylines, shownPaths, pathCount, marks],
  );
  return (
    <FabricCanvas
      {...{ look, camera, overlays, underlay }}
      className="fabric-stage"
      tools={children}
      faded={marks.hasNets || flylines || shownPaths !== undefined || heat !== undefined}
      summary={summaryOf(scene, designs, outcome)}
      remark={heat?.remark}
      onPick={(found, { shiftKey }) => asOwn(() => pickPart(picture, designs, found, shiftKey))}
    >
      {designs.length === 1 && scene.designs.length > 1 && (
        <span className="design-badge" style={{ background: `var(--${designs[0].colour})` }}>
          {designs[0].letter}
        </span>
      )}
    </FabricCanvas>
  );
}
