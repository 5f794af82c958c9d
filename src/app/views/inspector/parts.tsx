/** The pieces that the inspector's pages are made of. */
import { Fragment, type ReactNode, useState } from 'react';
import type { FieldId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { forFlipsOfNodes } from '../../../devices/fabric/pictures/changes.ts';
import { nodeName, settingOf } from '../../../flow/presentation/fabric-words.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { ShownDesign } from '../../ui/fabric/look.ts';
import { selectionOfNode } from '../../ui/fabric/marks.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { SelectLink, SignalLink } from './select-link.tsx';

export interface Props {
  readonly scene: FocusedScene;
}

/** The first few of a list, and the rest on request. */
export function Some<Item>({
  items,
  first,
  children,
}: {
  items: readonly Item[];
  first: number;
  children: (item: Item) => ReactNode;
}): ReactNode {
  const [count, setCount] = useState(first);
  return (
    <>
      {items.slice(0, count).map(children)}
      {items.length > count && (
        <button type="button" className="link more" onClick={() => setCount(4 * count)}>
          and {formatCount(items.length - count)} more
        </button>
      )}
    </>
  );
}

/** What is so in each design, beside its badge. */
export function InEach({ scene, children }: Props & { children: (design: ShownDesign) => ReactNode }): ReactNode {
  return (
    <dl className="in-each">
      {scene.designs.map((design) => (
        <Fragment key={design.letter}>
          <dt className="design-badge" style={{ background: `var(--${design.colour})` }}>
            {design.letter}
          </dt>
          <dd>{children(design)}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

export function NodeLink({ scene, design, node }: Props & { design: ShownDesign; node: NodeId }): ReactNode {
  return (
    <SelectLink to={() => selectionOfNode(scene.fabric, [design], node)}>{nodeName(scene.fabric, node)}</SelectLink>
  );
}

export function FrameLink({ scene, frame }: Props & { frame: number }): ReactNode {
  return <SelectLink to={() => ({ kind: 'frame', frame })}>{scene.fabric.layout.frames[frame].address}</SelectLink>;
}

/** What each design has set a field to, and for which signal. */
export function Settings({ scene, field }: Props & { field: FieldId }): ReactNode {
  return (
    <InEach scene={scene}>
      {(design) => {
        const { words, signal, isIdle } = settingOf(scene.fabric, design, field);
        return (
          <>
            {signal !== undefined && <SignalLink name={signal} />}{' '}
            <span className="before">{isIdle ? `unused; ${words}` : words}</span>
          </>
        );
      }}
    </InEach>
  );
}

/** The frames in which some nodes have flips. */
export function FramesOf({ scene, nodes }: Props & { nodes: Iterable<NodeId> }): ReactNode {
  const frames: number[] = [];
  forFlipsOfNodes(scene, nodes, (frame) => frames.push(frame));
  const distinct = [...new Set(frames)].sort((a, b) => a - b);
  const [thing, none] =
    scene.designs.length > 1 ? ['flip', 'None of its bits flips.'] : ['set bit', 'None of its bits is set.'];
  if (frames.length === 0) return <p className="before">{none}</p>;
  return (
    <div>
      <h3>
        {formatCountOf(frames.length, thing)}, in {formatCountOf(distinct.length, 'frame')}
      </h3>
      <p className="links">
        <Some items={distinct} first={15}>
          {(frame) => <FrameLink key={frame} {...{ scene, frame }} />}
        </Some>
      </p>
    </div>
  );
}
