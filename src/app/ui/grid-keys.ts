import type { KeyboardEvent } from 'react';
import { ARROW_STEPS } from './use-canvas.ts';

/** For an element whose buttons stand in rows of `columns`: the arrow keys move the focus among them. */
export function moveInGrid(event: KeyboardEvent<HTMLElement>, columns: number): void {
  const step = ARROW_STEPS[event.key];
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  if (step === undefined || at < 0) return;
  event.preventDefault();
  const column = (at % columns) + step[0];
  if (column >= 0 && column < columns) buttons[at + step[0] + step[1] * columns]?.focus();
}
