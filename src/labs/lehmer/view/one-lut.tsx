import type { ReactNode } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { PinRow } from '../../../app/ui/pin-row.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { TextField } from '../../../app/ui/text-field.tsx';
import { bitAt, MAX_LUT_SIZE, rewire, tabulate } from '../../../core/logic/truth-table.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { lehmerCode, OrderCode, orderCount } from '../engine/code.ts';
import { PAPER_ORDER, setLutSize, setSelects, useLehmer } from './store.ts';
import { TERMS } from './terms.ts';

const SIZES = Object.fromEntries(['2', '3', '4', '5', '6', '7', '8'].map((size) => [size, size]));
const MAX_SELECT = 255;

function takeSelects(text: string): string | undefined {
  const words = text.match(/[^\s,]+/g) ?? [];
  const selects = words.map(Number);
  if (words.some((word) => !/^\d+$/.test(word) || Number(word) > MAX_SELECT))
    return `Whole numbers from 0 to ${MAX_SELECT}.`;
  if (selects.length < 2 || selects.length > MAX_LUT_SIZE)
    return `From 2 to ${MAX_LUT_SIZE} numbers, with spaces between them.`;
  if (new Set(selects).size < selects.length) return 'Only numbers that all differ have an order.';
  setSelects(selects);
}

function tableHex(table: readonly number[]): string {
  return BigInt(`0b${table.toReversed().join('')}`)
    .toString(16)
    .padStart(table.length / 4, '0');
}

function takeTable(text: string, bitCount: number): string | undefined {
  const hex = text.replace(/^0x/i, '');
  if (!/^[\da-f]+$/i.test(hex) || hex.length > bitCount / 4)
    return `Up to ${formatCountOf(bitCount / 4, 'hexadecimal digit')}.`;
  const value = BigInt(`0x${hex}`);
  useLehmer.setState({ table: upTo(bitCount).map((address) => Number((value >> BigInt(address)) & 1n)) });
}

export function OneLut(): ReactNode {
  const selects = useLehmer((state) => state.selects);
  const table = useLehmer((state) => state.table);
  const lutSize = selects.length;
  const code = new OrderCode(lutSize);
  const bits = code.bitsOf(selects);
  const digits = lehmerCode(selects);
  const sorted = selects.toSorted((a, b) => a - b);
  const pinOfInput = sorted.map((select) => selects.indexOf(select));
  const moved = rewire(
    tabulate(lutSize, (address) => table[address]),
    pinOfInput,
    lutSize,
  );
  const changed = table.filter((value, address) => value !== bitAt(moved, address)).length;
  return (
    <Card
      title="Bits in the order of a LUT’s inputs"
      lead={`A crossbar can bring ${lutSize} inputs in any of ${formatCount(orderCount(lutSize))} orders, enough for ${formatCountOf(code.bitCount, 'bit')}. So a bitstream needs only ${table.length - code.bitCount} of each LUT’s ${table.length}.`}
      tools={
        <Segmented
          label="Inputs of the LUT"
          value={String(lutSize)}
          labels={SIZES}
          onChange={(size) => setLutSize(Number(size))}
        />
      }
    >
      <div className="lehmer-rows">
        <p>
          Inputs and their <Term of={TERMS.select}>selects</Term>
          <span className="hint block">Drag one, or use the arrow keys.</span>
        </p>
        <div>
          <div className="lehmer-columns hint" aria-hidden="true">
            {upTo(lutSize).map((pin) => (
              <span key={pin}>pin {pin}</span>
            ))}
          </div>
          <PinRow
            inputs={selects}
            labelOf={(select) => `The input with select ${select}`}
            faceOf={(select, rank) => (
              <>
                <small>{'abcdefgh'[rank]}</small>
                {select}
              </>
            )}
            onChange={setSelects}
          />
        </div>
        <p>
          <Term of={TERMS.lehmerCode} />
          <span className="hint block">How many later selects are smaller.</span>
        </p>
        <output className="lehmer-columns lehmer-digits" aria-label="Lehmer code">
          {upTo(lutSize).map((pin) => (
            <span key={pin}>{digits[pin]}</span>
          ))}
        </output>
        <p>
          The bits that it yields
          <span className="hint block">The previous LUT’s lowest addresses. Click one to flip it.</span>
        </p>
        <fieldset className="lehmer-bits" aria-label="The bits">
          {upTo(code.bitCount).map((bit) => (
            <button
              key={bit}
              type="button"
              aria-label={`Address ${bit}`}
              aria-pressed={((bits >> bit) & 1) === 1}
              onClick={() => setSelects(code.orderFor(bits ^ (1 << bit)).map((rank) => sorted[rank]))}
            >
              {(bits >> bit) & 1}
            </button>
          ))}
        </fieldset>
        <p>
          This LUT’s own table
          <span className="hint block">It moves with the pins, so it cannot hold its own bits.</span>
        </p>
        <div>
          <div
            className="lehmer-table"
            role="img"
            aria-label={`From address 0: ${table.map((_, address) => bitAt(moved, address)).join('')}`}
          >
            {upTo(table.length).map((address) => (
              <span key={address} data-changed={table[address] !== bitAt(moved, address)}>
                {bitAt(moved, address)}
              </span>
            ))}
          </div>
          <p className="hint">
            Outlined: {changed} of {table.length} bits differ from the table for the order a, b, …
          </p>
        </div>
      </div>
      <div className="lehmer-fields">
        <TextField label="Selects, pin by pin" value={selects.join(' ')} onCommit={takeSelects} />
        <TextField
          label="Table for a, b, … in hexadecimal"
          value={tableHex(table)}
          onCommit={(text) => takeTable(text, table.length)}
        />
        <Button onClick={() => setSelects(PAPER_ORDER)}>The paper’s example</Button>
      </div>
    </Card>
  );
}
