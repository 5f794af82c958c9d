import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from 'react';
import './pin-row.css';

interface Props {
  /** The input on each pin, as distinct numbers. */
  readonly inputs: readonly number[];
  readonly labelOf: (input: number) => string;
  /** `rank` is the input's place in rising order. */
  readonly faceOf: (input: number, rank: number) => ReactNode;
  readonly pinName?: (pin: number) => string;
  readonly onChange: (inputs: number[]) => void;
}

/** A LUT's inputs in a row, to be dragged or moved with the arrow keys. */
export function PinRow({ inputs, labelOf, faceOf, pinName = String, onChange }: Props): ReactNode {
  const row = useRef<HTMLDivElement>(null);
  const [dragged, setDragged] = useState<number>();
  const last = inputs.length - 1;
  const move = (input: number, wanted: number): void => {
    const [from, to] = [inputs.indexOf(input), Math.max(0, Math.min(last, wanted))];
    if (from !== to) onChange(inputs.toSpliced(from, 1).toSpliced(to, 0, input));
  };
  const follow = ({ clientX }: PointerEvent): void => {
    if (dragged === undefined || row.current === null) return;
    const { left, width } = row.current.getBoundingClientRect();
    move(dragged, Math.floor(((clientX - left) / width) * inputs.length));
  };
  const press = (event: KeyboardEvent, input: number): void => {
    const pin = inputs.indexOf(input);
    const wanted = {
      ArrowLeft: pin - 1,
      ArrowDown: pin - 1,
      ArrowRight: pin + 1,
      ArrowUp: pin + 1,
      Home: 0,
      End: last,
    }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    move(input, wanted);
  };
  // The elements keep their order in the document, so that the one that moves keeps the focus and the pointer.
  return (
    <div className="pin-row" ref={row}>
      {inputs
        .toSorted((a, b) => a - b)
        .map((input, rank) => (
          <div
            key={input}
            role="slider"
            tabIndex={0}
            aria-label={labelOf(input)}
            aria-valuemin={0}
            aria-valuemax={last}
            aria-valuenow={inputs.indexOf(input)}
            aria-valuetext={`on pin ${pinName(inputs.indexOf(input))}`}
            data-dragged={input === dragged}
            style={{ width: `${100 / inputs.length}%`, translate: `${100 * inputs.indexOf(input)}%` }}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setDragged(input);
            }}
            onPointerMove={follow}
            onLostPointerCapture={() => setDragged(undefined)}
            onKeyDown={(event) => press(event, input)}
          >
            <span>{faceOf(input, rank)}</span>
          </div>
        ))}
    </div>
  );
}
