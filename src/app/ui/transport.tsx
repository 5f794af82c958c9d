import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { formatCount } from '../../flow/presentation/figures.ts';
import { Button } from './button.tsx';
import { IconButton } from './icon.tsx';
import './transport.css';

interface Props {
  /** What one step is, in the singular: "move", "frame". */
  readonly unit: string;
  /** From 0 to `last`. */
  readonly position: number;
  readonly last: number;
  readonly onSeek: (position: number) => unknown;
  /**
   * Takes that many steps, backwards if negative; by default, as many positions. Playing waits for it, and pauses if
   * it gives `false`, as at a breakpoint.
   */
  readonly onStep?: (steps: number) => unknown;
  /** In steps a second. */
  readonly speeds?: readonly number[];
  readonly initialSpeed?: number;
  /** The position in words; by default, as a count. */
  readonly readout?: string;
  /** Playing pauses whenever this becomes true. */
  readonly interrupted?: boolean;
  /** More controls, at the end of the row. */
  readonly children?: ReactNode;
}

const SPEEDS = [1, 3, 10, 30, 100];
/** After a slow step or a hidden tab, playing goes on from where it was and does not leap. */
const LONGEST_TICK_MS = 250;

/** Steps, plays and scrubs through a history. */
export function Transport(props: Props): ReactNode {
  const { unit, position, last, onSeek, speeds = SPEEDS, interrupted, children } = props;
  const { onStep = (steps) => onSeek(Math.min(last, Math.max(0, position + steps))) } = props;
  const { readout = `${formatCount(position)} of ${formatCount(last)}` } = props;
  const [playing, setPlaying] = useState(false);
  const [chosenSpeed, setSpeed] = useState(props.initialSpeed);
  const speed = speeds.find((each) => each === chosenSpeed) ?? speeds[Math.min(1, speeds.length - 1)];
  const atEnd = position >= last;
  const advance = useEffectEvent(async (steps: number) => !atEnd && (await onStep(steps)) !== false);

  useEffect(() => {
    if (interrupted) setPlaying(false);
  }, [interrupted]);

  useEffect(() => {
    if (!playing) return;
    let [stopped, owed, before] = [false, 0, performance.now()];
    const tick = async (now: number): Promise<void> => {
      if (stopped) return;
      owed += (speed * Math.min(LONGEST_TICK_MS, Math.max(0, now - before))) / 1000;
      before = now;
      const steps = Math.floor(owed);
      owed -= steps;
      if (steps === 0 || (await advance(steps))) requestAnimationFrame(tick);
      else if (!stopped) setPlaying(false);
    };
    requestAnimationFrame(tick);
    return () => {
      stopped = true;
    };
  }, [playing, speed]);

  const paused = (act: () => unknown) => (): void => {
    setPlaying(false);
    act();
  };
  const toggle = async (): Promise<void> => {
    if (!playing && atEnd) await onSeek(0);
    setPlaying(!playing);
  };
  return (
    <div className="transport">
      <div className="transport-buttons">
        <IconButton icon="first" label="Go to the start" onClick={paused(() => onSeek(0))} />
        <IconButton icon="back" label="Step back" onClick={paused(() => position > 0 && onStep(-1))} />
        <Button
          primary
          icon={playing ? 'pause' : 'play'}
          aria-label={playing ? 'Pause' : 'Play'}
          onClick={toggle}
        ></Button>
        <IconButton icon="forward" label="Step forward" onClick={paused(() => !atEnd && onStep(1))} />
        <IconButton icon="last" label="Go to the end" onClick={paused(() => onSeek(last))} />
      </div>
      <input
        type="range"
        aria-label={`Scrub by ${unit}`}
        aria-valuetext={readout}
        min={0}
        max={last}
        value={position}
        onChange={({ target }) => paused(() => onSeek(target.valueAsNumber))()}
      />
      <span className="transport-readout">{readout}</span>
      <select aria-label="Speed" value={speed} onChange={({ target }) => setSpeed(Number(target.value))}>
        {speeds.map((each) => (
          <option key={each} value={each}>
            {formatCount(each)} a second
          </option>
        ))}
      </select>
      {children}
    </div>
  );
}
