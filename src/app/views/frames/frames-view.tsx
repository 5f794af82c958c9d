import { sum } from 'd3-array';
import { type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import { WRITE_MODELS, writeSeconds } from '../../../core/bits/write-time.ts';
import { frameAt } from '../../../core/picture/bits.ts';
import { mapFlips } from '../../../core/picture/frame-map.ts';
import { paintPatch } from '../../../core/picture/painting.ts';
import { NONE } from '../../../core/support/id.ts';
import { formatCount, formatCountOf, formatSeconds } from '../../../flow/presentation/figures.ts';
import { select } from '../../state/selection.ts';
import { usePreferences } from '../../state/settings.ts';
import { createCamera } from '../../ui/camera.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { FabricCanvas } from '../../ui/fabric/fabric-canvas.tsx';
import { FocusChoices } from '../../ui/fabric/focus-choices.tsx';
import { type Look, lookOf } from '../../ui/fabric/look.ts';
import { frameMark, pickPart, useMarks, useSelectedOn } from '../../ui/fabric/marks.ts';
import { useFollow } from '../../ui/fabric/use-follow.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { WithScene } from '../../ui/fabric/with-scene.tsx';
import { largest } from '../../ui/heat-map.tsx';
import { Legend } from '../../ui/marks.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';
import { Transport } from '../../ui/transport.tsx';
import { BIT_LEGEND, FrameBits } from './frame-bits.tsx';
import { FrameMapFigure } from './frame-map.tsx';
import { LayoutSwitch, Layouts } from './layouts.tsx';
import { useFramesOfSelection } from './use-frames-of-selection.ts';
import './frames.css';

/** By tone. */
const PATCH_COLOURS = [undefined, 'kept', 'saving', 'flip'];
const PATCH_LEGEND = [
  ['flip', 'To write'],
  ['saving', 'Written'],
] as const;

export function FramesView(): ReactNode {
  return (
    <WithScene>
      {(scene, busy) => (
        <>
          <Patch scene={scene} busy={busy} />
          {!scene.compiled.given && <Layouts scene={scene} />}
        </>
      )}
    </WithScene>
  );
}

function Patch({ scene, busy }: { scene: FocusedScene; busy: boolean }): ReactNode {
  const { picture, designs } = scene;
  const { device, words } = picture;
  const { frames } = device.layout;
  const { isPartial, order } = picture.frames;
  const { perFrame } = scene.flips;
  const map = useMemo(() => mapFlips(picture, perFrame), [picture, perFrame]);
  const patch = useMemo(() => [...perFrame.keys()].filter((frame) => perFrame[frame] > 0), [perFrame]);
  const [playhead, setPlayhead] = useState({ patch, position: 0 });
  const position = playhead.patch === patch ? playhead.position : 0;
  const lastWritten = patch[position - 1] ?? NONE;

  const selected = useSelectedOn(picture);
  const pickedBit = selected?.kind === 'bit' ? selected.bit : undefined;
  const pickedFrame =
    selected?.kind === 'frame' ? selected.frame : pickedBit === undefined ? undefined : frameAt(device, pickedBit);
  const related = useFramesOfSelection(scene);
  const frame =
    pickedFrame ?? (position > 0 ? lastWritten : ([...related.keys()][0] ?? perFrame.indexOf(largest(perFrame))));

  const [camera] = useState(createCamera);
  const asOwn = useFollow(scene, camera);
  const look = useMemo(
    (): Look => ({
      ...lookOf(scene, designs),
      painting: paintPatch(picture, scene.difference, scene.flips.lastFrame, lastWritten),
      blockColours: PATCH_COLOURS,
      wireColours: PATCH_COLOURS,
    }),
    [scene, picture, designs, lastWritten],
  );
  const marks = useMarks(scene, designs);
  const overlays = useMemo(
    () => (selected?.kind === 'frame' ? marks.overlays : [frameMark(scene, frame), ...marks.overlays]),
    [scene, frame, selected, marks],
  );
  const colourOf = useCallback(
    (cell: number) =>
      related.get(map.cells[cell]) ?? (map.flips[cell] > 0 && map.cells[cell] <= lastWritten ? 'saving' : undefined),
    [map, lastWritten, related],
  );

  const figure = useRef<HTMLDivElement>(null);
  const model = WRITE_MODELS[usePreferences((preferences) => preferences.writeModel)];
  const written = { frames: position, bytes: 0, flips: 0 };
  for (const each of patch.slice(0, position)) {
    written.bytes += frames[each].byteCount;
    written.flips += perFrame[each];
  }
  const lead = (
    <>
      The <Term of={TERMS.patch} /> from {designs.length > 1 ? designs[0].letter : 'a blank chip'} to{' '}
      {designs[designs.length - 1].letter} has {formatCount(sum(perFrame))} <Term of={TERMS.flip}>flips</Term>. Click a{' '}
      <Term of={TERMS.frame} /> to open it, and a bit to go to its place.
      {!isPartial && ' This chip is only ever loaded whole, so the frames just show where the bits differ.'}
    </>
  );
  const tools = (
    <>
      {!scene.compiled.given && <LayoutSwitch scene={scene} />}
      <FocusChoices scene={scene} />
    </>
  );
  return (
    <Card
      title={`${formatCount(patch.length)} of ${formatCountOf(frames.length, 'frame')} ${isPartial ? 'to write' : 'differ'}`}
      {...{ lead, tools, busy }}
    >
      <Transport
        unit="frame"
        position={position}
        last={patch.length}
        initialSpeed={10}
        readout={`${formatCountOf(position, 'frame')} · ${formatCountOf(written.flips, 'flip')}${isPartial ? ` · ${formatSeconds(writeSeconds(model, written))}` : ''}`}
        onSeek={(to) => {
          if (pickedFrame !== undefined) select(undefined);
          setPlayhead({ patch, position: to });
        }}
      />
      <div ref={figure} className="card-body">
        <div className="frame-panes">
          <figure>
            <figcaption>Frames {order}</figcaption>
            <FrameMapFigure
              title="The patch"
              most={largest(perFrame)}
              picked={frame}
              onPick={(frame) => select({ kind: 'frame', frame })}
              {...{ map, colourOf }}
            />
          </figure>
          <figure className="frame-bits">
            <figcaption>
              Frame {frames[frame].address} <span className="hint">{words.frameKind(frame)}</span>
            </figcaption>
            <FrameBits {...{ scene, frame, pickedBit }} />
          </figure>
          <figure>
            <figcaption>Its place on the {words.noun}</figcaption>
            <FabricCanvas
              {...{ look, camera, overlays }}
              faded={marks.hasNets}
              summary={`The ${words.noun} after ${formatCountOf(position, 'frame')}, with frame ${frames[frame].address} marked.`}
              onPick={(found, { shiftKey }) => asOwn(() => pickPart(picture, designs, found, shiftKey))}
            />
          </figure>
        </div>
        <div className="tools spread">
          <Legend
            items={[
              ...PATCH_LEGEND,
              ...(related.size > 0 ? [['selected', 'Has flips of the selection'] as const] : []),
            ]}
          />
          <Legend items={BIT_LEGEND} />
          <ExportButtons
            name="patch"
            picture={figure}
            rows={() => [
              ['Frame', 'Kind', 'Bytes', 'Flips'],
              ...frames.map(({ address, kind, byteCount }, at) => [address, kind, byteCount, perFrame[at]]),
            ]}
          />
        </div>
      </div>
    </Card>
  );
}
