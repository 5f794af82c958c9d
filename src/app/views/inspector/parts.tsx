/** The pieces that the inspector's pages are made of. */

import { Fragment, type ReactNode, useState } from 'react';
import type { FieldId } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { forFlipsOfNodes } from '../../../core/picture/changes.ts';
import { NONE } from '../../../core/support/id.ts';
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
    <SelectLink to={() => selectionOfNode(scene.picture, [design], node)}>
      {scene.picture.words.nodeName(node)}
    </SelectLink>
  );
}

export function FrameLink({ scene, frame }: Props & { frame: number }): ReactNode {
  return (
    <SelectLink to={() => ({ kind: 'frame', frame })}>{scene.picture.device.layout.frames[frame].address}</SelectLink>
  );
}

/** What each design has set a field to, and for which signal. */
export function Settings({ scene, field }: Props & { field: FieldId }): ReactNode {
  return (
    <InEach scene={scene}>
      {(design) => {
        const { words, signal, isIdle } = scene.picture.words.settingOf(design, field);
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

/** What a site has beyond what all families' have. */
export function SiteFacts({ scene, design, site }: Props & { design: ShownDesign; site: SiteId }): ReactNode {
  return (
    <Some items={site === NONE ? [] : scene.picture.words.siteFacts(design, site)} first={8}>
      {({ label, words, signal }) => (
        <p key={label}>
          <span className="before">{label}</span> {signal !== undefined && <SignalLink name={signal} />} {words}
        </p>
      )}
    </Some>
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
