import { type ReactNode, useEffect, useRef } from 'react';
import { bitName, nodeTitle } from '../../../core/picture/parts.ts';
import { OUTCOME_LABELS } from '../../../flow/presentation/labels.ts';
import { useFocus } from '../../state/focus.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { useBitstreams } from '../../state/request.ts';
import { linkTo, useRoute } from '../../state/route.ts';
import { type Selected, select, toggleNet, useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import { nodeOfSelection, refreshed, useSelectedOn } from '../../ui/fabric/marks.ts';
import { type FocusedScene, useScene } from '../../ui/fabric/use-scene.ts';
import { IconButton } from '../../ui/icon.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { BitFacts, FrameFacts, LutFacts, SignalFacts, WireFacts } from './facts.tsx';
import { SignalLink } from './select-link.tsx';
import './inspector.css';

function pageOf(scene: FocusedScene, selected: Selected): [title: string, facts: ReactNode] {
  const { picture } = scene;
  // The key folds long lists up again for each new selection.
  const key = JSON.stringify(selected);
  switch (selected.kind) {
    case 'signal':
      return [`Signal ${selected.name}`, <SignalFacts key={key} scene={scene} name={selected.name} />];
    case 'lut':
      return [
        nodeTitle(picture, nodeOfSelection(picture, selected)),
        <LutFacts key={key} scene={scene} site={selected.site} />,
      ];
    case 'wire':
      return [nodeTitle(picture, selected.node), <WireFacts key={key} scene={scene} node={selected.node} />];
    case 'frame':
      return [
        `Frame ${picture.device.layout.frames[selected.frame].address}`,
        <FrameFacts key={key} scene={scene} frame={selected.frame} />,
      ];
    case 'bit':
      return [`Bit ${bitName(picture.device, selected.bit)}`, <BitFacts key={key} scene={scene} bit={selected.bit} />];
  }
}

/** Wherever the keyboard is, since a selection is made in the views; but fields and dialogs keep the key. */
function clearOnEscape({ key, target, defaultPrevented }: KeyboardEvent): void {
  const isTaken = target instanceof Element && target.closest('input, textarea, select, dialog, [contenteditable]');
  if (key === 'Escape' && !defaultPrevented && !isTaken) select(undefined);
}

/** The facts of what is selected, in each design, and the nets that are pinned. */
export function Inspector(): ReactNode {
  const { selected, nets } = useSelection();
  const { scene, busy, error } = useScene();
  const ref = useRef<HTMLElement>(null);
  const hadFocus = useRef(false);
  useEffect(() => {
    const panel = ref.current;
    if (selected === undefined || panel === null) return;
    panel.scrollTo(0, 0);
    panel.parentElement?.scrollTo(0, 0);
    // The link that was followed has gone with its page, and the keyboard must not fall back to the top of the document.
    if (hadFocus.current && document.activeElement === document.body) panel.focus({ preventScroll: true });
    hadFocus.current = false;
  }, [selected]);
  useEffect(() => {
    addEventListener('keydown', clearOnEscape);
    return () => removeEventListener('keydown', clearOnEscape);
  }, []);
  return (
    <section
      ref={ref}
      className="panel inspector"
      aria-label="Inspector"
      aria-busy={busy}
      tabIndex={-1}
      onKeyDown={() => {
        hadFocus.current = true;
      }}
    >
      {selected && (scene ? <Page scene={scene} /> : <Waiting name={selected.name} />)}
      <ErrorAlert error={error} />
      {nets.length > 0 && (
        <ul className="pinned" aria-label="Pinned nets">
          {nets.map(({ name, colour }) => (
            <li key={name}>
              <span className="swatch" style={{ background: `var(--${colour})` }} />
              <SignalLink name={name} />
              <IconButton icon="close" label={`Unpin ${name}`} onClick={() => toggleNet(name)} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

function Head({ title }: { title: string }): ReactNode {
  return (
    <div className="panel-head">
      <h2 aria-live="polite">{title}</h2>
      <IconButton icon="close" label="Clear the selection" onClick={() => select(undefined)} />
    </div>
  );
}

function Waiting({ name }: { name: string | undefined }): ReactNode {
  const state = useCompiled()?.state;
  const { designs: bitstreams, conflict } = useBitstreams();
  return (
    <>
      <Head title={name === undefined ? 'Selection' : `Signal ${name}`} />
      {conflict ? (
        <p className="before">{conflict}</p>
      ) : state === 'failed' || state === 'idle' ? (
        <p className="before">Its place on the fabric is not known, since the designs were not compiled to the end.</p>
      ) : (
        <progress
          aria-label={
            bitstreams.length > 0 ? 'Decoding, to find it on the chip' : 'Compiling, to find it on the fabric'
          }
        />
      )}
    </>
  );
}

function Page({ scene }: { scene: FocusedScene }): ReactNode {
  const selected = useSelectedOn(scene.picture);
  const isPinned = useSelection(({ nets }) => nets.some((net) => net.name === selected?.name));
  const outcome = useFocus((focus) => focus.outcome);
  const view = useRoute((route) => route.view);
  useEffect(() => {
    if (selected) select(refreshed(scene, selected));
  }, [scene, selected]);
  if (selected === undefined) return null;
  const { name } = selected;
  const [title, facts] = pageOf(scene, selected);
  return (
    <>
      <Head title={title} />
      <p className="links hint">
        {scene.designs.length > 1 && !scene.compiled.given && <span>{OUTCOME_LABELS[outcome]}</span>}
        {view !== 'fabric' && <a href={linkTo('fabric')}>On the {scene.picture.words.noun}</a>}
        {view !== 'frames' && <a href={linkTo('frames')}>In the frames</a>}
      </p>
      {facts}
      {name !== undefined && !isPinned && (
        <Button icon="pin" onClick={() => toggleNet(name)}>
          <span>Pin {name}</span>
        </Button>
      )}
    </>
  );
}
