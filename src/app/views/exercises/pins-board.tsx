import { type ReactNode, useState } from 'react';
import { differencesOf, lutName, PIN_INPUTS, type PinsPuzzle } from '../../../classroom/exercises/pins.ts';
import { bitAt } from '../../../core/logic/truth-table.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { AddressMap, pinName } from '../../ui/address-map.tsx';
import { PinRow } from '../../ui/pin-row.tsx';
import type { BoardProps } from './board.tsx';

export function PinsBoard({ puzzle, attempt, marks, onChange }: BoardProps<PinsPuzzle>): ReactNode {
  const [chosen, choose] = useState<number>();
  const tables = differencesOf(puzzle, attempt);
  const differing = (address: number): number => tables.filter((table) => bitAt(table, address)).length;
  const map = {
    lutSize: PIN_INPUTS.length,
    form: 'karnaugh',
    chosen,
    onPress: (address: number) => choose(address === chosen ? undefined : address),
  } as const;
  return (
    <>
      <div className="pins-luts">
        {tables.map((table, lut) => {
          const [name, order] = [lutName(lut), attempt[lut]];
          return (
            <fieldset key={name} aria-label={name} data-marked={marks.includes(name)}>
              <h3>{name}</h3>
              <AddressMap
                {...map}
                label={`The difference of ${name}`}
                symbol={`D${lut + 1}`}
                cellPixels={34}
                lookOf={(address) => {
                  if (!bitAt(table, address)) return { text: '0', look: 'same', words: 'the same' };
                  return differing(address) > 1
                    ? { text: '1', look: 'differs', words: 'differs, and so does another LUT' }
                    : { text: '1', look: 'curable', words: 'differs in this LUT alone' };
                }}
              />
              <PinRow
                inputs={[...order].map((input) => PIN_INPUTS.indexOf(input))}
                labelOf={(input) => `Input ${PIN_INPUTS[input]} of ${name}`}
                pinName={pinName}
                faceOf={(input) => (
                  <>
                    <small>{pinName(order.indexOf(PIN_INPUTS[input]))}</small>
                    {PIN_INPUTS[input]}
                  </>
                )}
                onChange={(inputs) => onChange(attempt.with(lut, inputs.map((input) => PIN_INPUTS[input]).join('')))}
              />
            </fieldset>
          );
        })}
      </div>
      <div className="pins-column">
        <AddressMap
          {...map}
          label="The column’s frames"
          symbol="Column"
          cellPixels={44}
          lookOf={(address) => {
            const count = differing(address);
            const look = ['same', 'curable'][count] ?? 'differs';
            return {
              text: String(count),
              look,
              words: count ? `written for ${formatCountOf(count, 'LUT')}` : 'not written',
            };
          }}
        />
        <p className="hint">
          Each cell is one frame of the column, with the number of LUTs that differ in it. A dashed one is written for a
          single LUT: those are the easiest to save.
        </p>
      </div>
    </>
  );
}
