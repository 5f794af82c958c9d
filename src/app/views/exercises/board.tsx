/** A square picture with buttons on it. */
import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from 'react';
import { type Attempt, leastBy } from '../../../classroom/exercises/exercise.ts';
import { ARROW_STEPS } from '../../ui/use-canvas.ts';

export interface BoardProps<Puzzle> {
  readonly puzzle: Puzzle;
  readonly attempt: Attempt;
  /** The names that the latest hint points at. */
  readonly marks: readonly string[];
  readonly onChange: (attempt: Attempt) => void;
}

export interface BoardButton {
  readonly name: string;
  /** Its centre, in the picture's units. */
  readonly x: number;
  readonly y: number;
  readonly props: ComponentProps<'button'> & Record<`data-${string}`, unknown>;
}

interface Props {
  readonly label: string;
  readonly className: string;
  /** The picture's width and height. */
  readonly side: number;
  readonly buttons: readonly BoardButton[];
  /** SVG, under the buttons. */
  readonly children: ReactNode;
}

/** How much worse a step aside is than one ahead, when an arrow key looks for the nearest button. */
const ASIDE = 2;

/** It is one stop for Tab, and the arrow keys move within it. */
export function Board({ label, className, side, buttons, children }: Props): ReactNode {
  const [reached, reach] = useState<string>();
  const current = buttons.find(({ name }) => name === reached) ?? buttons.at(-1);
  const step = (event: KeyboardEvent<HTMLElement>, from: BoardButton): void => {
    const [right, down] = ARROW_STEPS[event.key] ?? [];
    if (right === undefined || down === undefined) return;
    event.preventDefault();
    const ahead = ({ x, y }: BoardButton): number => (x - from.x) * right + (y - from.y) * down;
    const aside = ({ x, y }: BoardButton): number => Math.abs((x - from.x) * down + (y - from.y) * right);
    const nearest = leastBy(
      buttons.filter((button) => ahead(button) > 0),
      (button) => ahead(button) + ASIDE * aside(button),
    );
    event.currentTarget.parentElement?.querySelectorAll('button')[buttons.indexOf(nearest)]?.focus();
  };
  return (
    <fieldset className={`exercise-board ${className}`} aria-label={label}>
      <svg viewBox={`0 0 ${side} ${side}`} aria-hidden="true">
        {children}
      </svg>
      {buttons.map((button) => (
        <button
          key={button.name}
          type="button"
          tabIndex={button === current ? 0 : -1}
          {...button.props}
          style={{ left: `${(100 * button.x) / side}%`, top: `${(100 * button.y) / side}%`, ...button.props.style }}
          onFocus={(event) => {
            reach(button.name);
            button.props.onFocus?.(event);
          }}
          onKeyDown={(event) => {
            step(event, button);
            button.props.onKeyDown?.(event);
          }}
        />
      ))}
    </fieldset>
  );
}
