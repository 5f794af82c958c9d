import { pointer, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { useTheme } from '../state/theme.ts';
import { type Camera, createCamera, type Framing, flyTo, WHOLE } from './camera.ts';
import { IconButton } from './icon.tsx';
import { paintSoon } from './paint-queue.ts';
import { ARROW_STEPS, paint, type Surface, useSize } from './use-canvas.ts';
import './zoom-canvas.css';

/** A point of the drawing is on the screen at `x + scale * drawingX`, `y + scale * drawingY`. */
export interface Viewport {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** A point in the drawing's units, with the pixels that one of them spans. */
export type Spot = Viewport;

export interface Drag {
  move(spot: Spot): void;
  drop(spot: Spot): void;
}

export interface ZoomCanvasProps {
  /** The drawing's size, in its own units. */
  readonly width: number;
  readonly height: number;
  /** How much of each edge may lie outside the canvas when all is shown. */
  readonly crop?: number;
  readonly maxZoom: number;
  /** Called again when it changes, so memoize it. */
  readonly draw: (surface: Surface, viewport: Viewport) => void;
  /** The text alternative. */
  readonly summary: string;
  /** Canvases with the same camera move together. */
  readonly camera?: Camera;
  /** What is under the pointer, for the line below. */
  readonly describe?: (spot: Spot) => string | undefined;
  /** A click, or Enter on what is at the centre. */
  readonly onPick?: (spot: Spot, keys: { shiftKey: boolean }) => void;
  /** Asked when the pointer goes down. If it gives a drag, the pointer moves that and not the drawing. */
  readonly grab?: (spot: Spot) => Drag | undefined;
  /** To set the frame's height, which is by default that of a square. */
  readonly className?: string;
  /** More controls, beside those that zoom. */
  readonly tools?: ReactNode;
  /** Laid over the canvas. */
  readonly children?: ReactNode;
}

const ZOOM_STEP = 2;
const PAN_STEP_PIXELS = 40;
/** A pointer that moves less than this has clicked. */
const CLICK_PIXELS = 4;
/** A finger is less steady. */
const TAP_PIXELS = 10;
const HINT = matchMedia('(pointer: coarse)').matches
  ? 'Pinch to zoom; tap, then drag to pan.'
  : 'Drag to pan; click, then scroll to zoom.';

/** A canvas that pans and zooms by pointer, touch and keyboard. It redraws without React, once a frame at most. */
export function ZoomCanvas(props: ZoomCanvasProps): ReactNode {
  const { width, height, maxZoom, draw, summary, describe, onPick, grab, className = '', children } = props;
  const [ownCamera] = useState(createCamera);
  const { camera = ownCamera, crop = 0 } = props;
  const ref = useRef<HTMLCanvasElement>(null);
  const drag = useRef<Drag & { start: readonly number[]; hasBegun?: boolean }>(undefined);
  const size = useSize(ref);
  const dark = useTheme((theme) => theme.dark);
  const [words, setWords] = useState<string>();
  const [aiming, setAiming] = useState(false);

  const fitScale = size ? Math.min(size.width / (width - 2 * crop), size.height / (height - 2 * crop)) : 1;
  const centre = [(size?.width ?? 0) / 2, (size?.height ?? 0) / 2];
  const viewport = (): Viewport => {
    const framing = camera.getState();
    const scale = fitScale * framing.zoom;
    return { x: centre[0] - scale * width * framing.x, y: centre[1] - scale * height * framing.y, scale };
  };
  const spotAt = ([screenX, screenY]: readonly number[]): Spot => {
    const { x, y, scale } = viewport();
    return { x: (screenX - x) / scale, y: (screenY - y) / scale, scale };
  };
  /** The centre may reach any point of the drawing, for the keyboard to aim there; zoomed out, it returns to the middle. */
  const bounded = ({ x, y, zoom }: Framing): Framing => {
    const within = Math.min(maxZoom, Math.max(1, zoom));
    const reach = Math.min(0.5, (within - 1) / 2);
    const bound = (share: number): number => Math.min(0.5 + reach, Math.max(0.5 - reach, share));
    return { x: bound(x), y: bound(y), zoom: within };
  };

  const redraw = useEffectEvent(() => {
    const shown = viewport();
    if (ref.current && size) paint(ref.current, size.width, size.height, (surface) => draw(surface, shown));
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are what the drawing depends on
  useEffect(() => paintSoon(ref.current as HTMLCanvasElement, redraw), [draw, size, dark, width, height, camera]);

  const transformNow = useEffectEvent(() => {
    const { x, y } = viewport();
    return zoomIdentity.translate(x, y).scale(camera.getState().zoom);
  });
  const onGesture = useEffectEvent(({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
    const [x, y] = transform.invert([centre[0], centre[1]]);
    camera.setState(bounded({ x: x / fitScale / width, y: y / fitScale / height, zoom: transform.k }));
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: d3 keeps the framing in pixels, which the sizes change
  useEffect(() => {
    const element = ref.current as HTMLCanvasElement;
    const behaviour = zoom<HTMLCanvasElement, unknown>()
      .scaleExtent([1, maxZoom])
      .clickDistance(CLICK_PIXELS)
      // The wheel and one finger scroll the page, until the user has turned to the canvas.
      .filter((event: MouseEvent | TouchEvent) => {
        const engaged = document.activeElement === element;
        if (drag.current) return false;
        if ('touches' in event) return engaged || element.dataset.grabs === 'true' || event.touches.length > 1;
        return event.type === 'wheel' ? engaged || event.ctrlKey : event.button === 0;
      })
      .on('start', () => element.focus({ preventScroll: true }))
      .on('zoom', onGesture);
    const canvas = select(element).call(behaviour).on('dblclick.zoom', null).property('__zoom', transformNow());
    let frame = 0;
    const unsubscribe = camera.subscribe(() => {
      canvas.property('__zoom', transformNow());
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        redraw();
      });
    });
    return () => {
      unsubscribe();
      cancelAnimationFrame(frame);
      canvas.on('.zoom', null);
    };
  }, [camera, maxZoom, size, width, height]);

  const zoomBy = (factor: number, { x, y }: Omit<Framing, 'zoom'> = camera.getState()): void =>
    flyTo(camera, bounded({ x, y, zoom: factor * camera.getState().zoom }));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = ARROW_STEPS[event.key];
    if (step) {
      const pixels = event.shiftKey ? 2 : PAN_STEP_PIXELS;
      const { x, y } = spotAt([centre[0] + pixels * step[0], centre[1] + pixels * step[1]]);
      camera.setState(bounded({ ...camera.getState(), x: x / width, y: y / height }));
    } else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
    else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') flyTo(camera, WHOLE);
    else if (event.key === 'Enter') onPick?.(spotAt(centre), event);
    else return;
    event.preventDefault();
    setAiming(true);
    setWords(describe?.(spotAt(centre)));
  };
  const spotOf = (event: { nativeEvent: Event }): Spot => spotAt(pointer(event.nativeEvent, ref.current));
  const onPointerDown = (event: PointerEvent): void => {
    setAiming(false);
    // A second finger makes a pinch of whatever the first had taken hold of.
    const grabbed = event.button === 0 && event.isPrimary ? grab?.(spotOf(event)) : undefined;
    drag.current = grabbed && { ...grabbed, start: [event.clientX, event.clientY] };
    if (grabbed) event.currentTarget.setPointerCapture(event.pointerId);
  };
  const onPointerMove = (event: PointerEvent): void => {
    const held = drag.current;
    if (held) {
      const pixels = Math.hypot(event.clientX - held.start[0], event.clientY - held.start[1]);
      held.hasBegun ||= pixels >= (event.pointerType === 'touch' ? TAP_PIXELS : CLICK_PIXELS);
      if (held.hasBegun) held.move(spotOf(event));
    } else if (event.buttons === 0) setWords(describe?.(spotOf(event)));
  };
  const endDrag = (event: PointerEvent): void => {
    if (drag.current?.hasBegun && event.type === 'pointerup') drag.current.drop(spotOf(event));
    drag.current = undefined;
  };

  return (
    <div className="zoom-canvas">
      <div className={`zoom-frame ${className}`}>
        <canvas
          ref={ref}
          role="img"
          tabIndex={0}
          aria-label={`${summary} The arrow keys pan, plus and minus zoom${onPick ? ', and Enter selects what is at the centre' : ''}.`}
          data-grabs={grab !== undefined}
          onKeyDown={onKeyDown}
          onBlur={() => setAiming(false)}
          onClick={(event) => {
            // A finger cannot hover, so its tap reads as well.
            setWords(describe?.(spotOf(event)));
            onPick?.(spotOf(event), event);
          }}
          onDoubleClick={(event) => zoomBy(2 * ZOOM_STEP, { x: spotOf(event).x / width, y: spotOf(event).y / height })}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={endDrag}
          onPointerCancel={endDrag}
          onPointerLeave={() => setWords(undefined)}
        />
        {aiming && onPick && <span className="zoom-sight" />}
        {children}
      </div>
      <div className="zoom-foot">
        <p className="readout" aria-live={aiming ? 'polite' : 'off'}>
          {words ?? HINT}
        </p>
        {props.tools}
        <div className="zoom-buttons">
          <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
          <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
          <IconButton icon="fit" label="Show everything" onClick={() => flyTo(camera, WHOLE)} />
        </div>
      </div>
    </div>
  );
}
