import type { ReactNode } from 'react';
import { useMarkedSignals } from '../../../app/state/selection.ts';
import { AddressMap, pinName } from '../../../app/ui/address-map.tsx';
import { Button } from '../../../app/ui/button.tsx';
import { bitAt, countMinterms } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { exchangeOrder } from '../engine/worksheet/edits.ts';
import { ADDRESS_KINDS, differenceAt, freeAddresses, lutsAt, PIN_OFF } from '../engine/worksheet/worksheet.ts';
import type { ColumnProps } from './union-card.tsx';
import { FUNCTIONS, KINDS } from './words.ts';

interface Props extends ColumnProps {
  readonly site: number;
  readonly isMarked: boolean;
  readonly movesBoth: boolean;
}

const CELL_PIXELS = 30;

export function LutRow(props: Props): ReactNode {
  const { work, site, form, place, choose, siteName, isMarked } = props;
  const { sheet } = work;
  const difference = differenceAt(sheet, site);
  const free = ([0, 1] as const).map((design) => freeAddresses(sheet, design, site));
  const isCurable = (address: number): boolean => free.some((addresses) => bitAt(addresses, address));
  const canFill = difference.some((word, i) => word & (free[0][i] | free[1][i]));
  return (
    // biome-ignore lint/a11y/useSemanticElements: its heading is a button, and no legend
    <div
      className="lut-row"
      role="group"
      aria-label={siteName(site)}
      data-marked={isMarked}
      data-wide={sheet.lutSize > 4}
    >
      <h3>
        <button
          type="button"
          className="stepping-signal"
          aria-pressed={place.site === site}
          onClick={() => choose({ site })}
        >
          {siteName(site)}
        </button>
      </h3>
      <OneFunction {...props} design={0} />
      <OneFunction {...props} design={1} />
      <div className="lut-function">
        <p>
          <strong>D</strong> <span className="hint">{formatCountOf(countMinterms(difference), 'minterm')}</span>
          <Button
            title="Give each function’s don’t-cares the other’s values"
            aria-disabled={!canFill}
            onClick={() => canFill && work.edit({ kind: 'fill', site })}
          >
            Fill
          </Button>
        </p>
        <AddressMap
          label="D"
          symbol="D"
          lutSize={sheet.lutSize}
          form={form}
          cellPixels={CELL_PIXELS}
          chosen={place.address}
          lookOf={(address) => {
            if (!bitAt(difference, address)) return { text: '0', look: 'same', words: 'the same' };
            if (!isCurable(address)) return { text: '1', look: 'differs', words: 'differs' };
            return { text: '1', look: 'curable', words: 'differs, but one side is free' };
          }}
          onPress={(address) => choose({ site, address })}
        />
      </div>
    </div>
  );
}

function OneFunction({ work, site, design, form, place, movesBoth }: Props & { design: 0 | 1 }): ReactNode {
  const { sheet } = work;
  const { names, isFixed, isInvertible, isInverted } = sheet.designs[design];
  const { signal, pins, table, kinds } = lutsAt(sheet, site)[design];
  const marked = useMarkedSignals();
  const letter = FUNCTIONS[design];
  const designs = movesBoth && !sheet.designs[0].isFixed ? ([0, 1] as const) : [design];
  const isFree = (address: number): boolean => !isFixed && ADDRESS_KINDS[kinds[address]] !== 'care';
  const pinsDown = [...pins.keys()].reverse();
  const polarity = (of: number, where: string): ReactNode => (
    <button
      type="button"
      className="polarity"
      aria-label={`Invert ${names[of]}, ${where}`}
      aria-pressed={isInverted[of] === 1}
      title={isInvertible[of] ? undefined : 'A pad or a clock needs this signal as it is'}
      disabled={isFixed || !isInvertible[of]}
      onClick={() => work.edit({ kind: 'invert', design, signal: of })}
    >
      ¬
    </button>
  );
  const ring = (of: number) =>
    marked.has(names[of]) ? { boxShadow: `0 0 0 2px var(--${marked.get(names[of])})` } : undefined;
  return (
    <div className="lut-function">
      <p>
        <strong>{letter}</strong>
        <span className="hint" style={ring(signal)}>
          {signal === NONE ? 'unused' : names[signal]}
          {isFixed && ', on the chip'}
        </span>
        {signal !== NONE && polarity(signal, `the output of ${letter}`)}
      </p>
      <AddressMap
        label={letter}
        symbol={letter}
        lutSize={sheet.lutSize}
        form={form}
        cellPixels={CELL_PIXELS}
        chosen={place.address}
        lookOf={(address) => {
          const [kind, value] = [ADDRESS_KINDS[kinds[address]], bitAt(table, address)];
          const look = kind === 'care' ? (value ? 'one' : 'zero') : kind;
          return {
            text: `${value}`,
            mark: KINDS[kind].letter,
            look,
            words: KINDS[kind].words,
            isInert: !isFree(address),
          };
        }}
        onPress={(address) => isFree(address) && work.edit({ kind: 'flip', site, design, address })}
      />
      <div className="lut-pins">
        {signal !== NONE &&
          pinsDown.map((pin) => (
            <div key={pin}>
              <span className="hint">{pinName(pin)}</span>
              <select
                aria-label={`Pin ${pinName(pin)} of ${letter}`}
                value={pin}
                disabled={isFixed}
                style={ring(pins[pin])}
                onChange={({ target }) =>
                  work.edit({
                    kind: 'reorder',
                    site,
                    designs,
                    order: exchangeOrder(pins.length, pin, Number(target.value)),
                  })
                }
              >
                {pinsDown.map((other) => (
                  <option key={other} value={other}>
                    {names[pins[other]] ?? (pins[other] === PIN_OFF ? '(off)' : '(ignored)')}
                  </option>
                ))}
              </select>
              {pins[pin] >= 0 && polarity(pins[pin], `on ${pinName(pin)} of ${letter}`)}
            </div>
          ))}
      </div>
    </div>
  );
}
