/** A mode's coefficients as a grey-scale picture. Painting writes the text, which stays the one source. */
import { type PointerEvent, type ReactNode, useState } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { moveInGrid } from '../../../app/ui/grid-keys.ts';
import { IconButton } from '../../../app/ui/icon.tsx';
import { NumberField } from '../../../app/ui/text-field.tsx';
import { FIR_LIMITS } from '../engine/options.ts';
import { ModeChoice, useMode } from './mode-choice.tsx';
import { rowsText, setFirChoices, TYPED_NAME, useFirChoices } from './store.ts';
import type { Designed } from './use-filters.ts';

type Modes = readonly (readonly number[])[];

const MOST_SIDE = 64;
/** With more columns, a cell is too small for its number. */
const MOST_NUMBERED_COLUMNS = 10;

/** While `isLocked` the text has an error, and painting would overwrite what is being typed. */
export function Painter({ designed, isLocked }: { designed: Designed; isLocked: boolean }): ReactNode {
  const text = useFirChoices((choices) => choices.text);
  // Strokes show at once, before the text that they wrote has been read again.
  const [painted, setPainted] = useState<{ text: string; modes: Modes }>();
  const isPainted = painted?.text === text && designed.request.text !== text;
  const modes = isPainted ? painted.modes : designed.modes;
  const mode = useMode(modes.length);
  const taps = modes[mode];
  const columns = Math.min(
    taps.length,
    useFirChoices((choices) => choices.columns) ?? Math.ceil(Math.sqrt(taps.length)),
  );
  const rows = Math.ceil(taps.length / columns);
  const [brush, setBrush] = useState(1);
  const [focused, setFocused] = useState(0);
  const largest = modes.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 1);

  const write = (next: Modes, change: { mode?: number; columns?: number } = {}): void => {
    if (isLocked || !(isPainted || designed.request.text === text)) return;
    setPainted({ text: rowsText(next), modes: next });
    setFirChoices({ text: rowsText(next), name: TYPED_NAME, scale: undefined, ...change });
  };
  const paint = (tap: number): void => {
    if (taps[tap] !== brush) write(modes.with(mode, taps.with(tap, brush)));
  };
  const resize = (width: number, height: number): void => {
    const cellOf = (row: readonly number[], cell: number): number =>
      cell % width < columns ? (row[Math.floor(cell / width) * columns + (cell % width)] ?? 0) : 0;
    const length = Math.min(width * height, FIR_LIMITS.taps);
    write(
      modes.map((row) => Array.from({ length }, (_, cell) => cellOf(row, cell))),
      { columns: width },
    );
  };
  const onStroke = ({ buttons, clientX, clientY }: PointerEvent): void => {
    const tap = buttons === 1 ? document.elementFromPoint(clientX, clientY)?.getAttribute('data-tap') : undefined;
    if (tap) paint(Number(tap));
  };

  return (
    <Card
      title="Paint a template"
      lead="Drag, or use the arrow keys and Space."
      tools={
        <>
          <ModeChoice
            label="Mode to paint"
            count={modes.length}
            mode={mode}
            onChange={(next) => setFirChoices({ mode: next })}
          />
          <IconButton
            icon="plus"
            label="Add a copy of this mode"
            disabled={isLocked || modes.length === FIR_LIMITS.modes}
            onClick={() => write(modes.toSpliced(mode, 0, taps), { mode: mode + 1 })}
          />
          <IconButton
            icon="minus"
            label="Remove this mode"
            disabled={isLocked || modes.length === 1}
            onClick={() => write(modes.toSpliced(mode, 1))}
          />
        </>
      }
    >
      <div className="fir-painter">
        <fieldset
          aria-label={`The taps of mode ${mode}`}
          disabled={isLocked}
          className="fir-cells"
          style={{
            gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
            maxWidth: Math.min(300, (300 * columns) / rows),
          }}
          onKeyDown={(event) => moveInGrid(event, columns)}
          onPointerDown={onStroke}
          onPointerMove={onStroke}
        >
          {Array.from(taps.keys(), (tap) => {
            const strength = Math.abs(taps[tap]) / largest;
            const ink = taps[tap] < 0 ? 'design-b' : 'text';
            return (
              <button
                key={tap}
                type="button"
                data-tap={tap}
                tabIndex={tap === Math.min(focused, taps.length - 1) ? 0 : -1}
                aria-label={`Tap ${tap}: ${taps[tap]}`}
                title={`Tap ${tap}: ${taps[tap]}`}
                style={{ background: `color-mix(in srgb, var(--${ink}) ${100 * strength}%, var(--cell))` }}
                onFocus={() => setFocused(tap)}
                onClick={() => paint(tap)}
              >
                {columns <= MOST_NUMBERED_COLUMNS && <span>{taps[tap]}</span>}
              </button>
            );
          })}
        </fieldset>
        <div className="fields">
          <NumberField
            label="Brush"
            value={brush}
            range={[-FIR_LIMITS.coefficient, FIR_LIMITS.coefficient]}
            placeholder="0"
            onChange={(value = 0) => setBrush(value)}
          />
          <NumberField
            label="Columns"
            value={columns}
            range={[1, MOST_SIDE]}
            placeholder=""
            disabled={isLocked}
            onChange={(width = columns) => resize(width, rows)}
          />
          <NumberField
            label="Rows"
            value={rows}
            range={[1, MOST_SIDE]}
            placeholder=""
            disabled={isLocked}
            onChange={(height = rows) => resize(columns, height)}
          />
        </div>
      </div>
    </Card>
  );
}
