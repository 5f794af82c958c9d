import type { ReactNode } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Check, Select } from '../../../app/ui/choices.tsx';
import { IconButton } from '../../../app/ui/icon.tsx';
import { TextField } from '../../../app/ui/text-field.tsx';
import { messageOf } from '../../../core/support/errors.ts';
import { parseExpression } from '../engine/worksheet/parse-expression.ts';
import { PAPER_EXAMPLES, type TypedFunction } from '../engine/worksheet/typed-sheet.ts';
import { MOST_LUTS, useTypedColumn } from './store.ts';
import { FUNCTIONS } from './words.ts';

const EXAMPLES = ['Example 1: variable mapping', 'Example 2: don’t-cares', 'Example 3: input permutation'];
const SIZES = Object.fromEntries([2, 3, 4, 5, 6].map((pins) => [pins, `${pins} pins`]));

export function TypedFunctions(): ReactNode {
  const { lutSize, sparePinsAreOff, luts } = useTypedColumn();
  const field = (site: number, design: 0 | 1, part: keyof TypedFunction): ReactNode => {
    const name = `${FUNCTIONS[design]}${site + 1}`;
    const onCommit = (text: string): string | undefined => {
      try {
        if (part === 'on' || text !== '') parseExpression(text);
      } catch (error) {
        return messageOf(error);
      }
      const [f, h] = luts[site].with(design, { ...luts[site][design], [part]: text });
      useTypedColumn.setState({ luts: luts.with(site, [f, h]) });
    };
    const words = part === 'on' ? { label: name } : { label: `${name} don’t-cares`, placeholder: 'none' };
    return <TextField {...words} value={luts[site][design][part]} onCommit={onCommit} />;
  };
  return (
    <>
      <div className="tools">
        {PAPER_EXAMPLES.map((example, i) => (
          <Button
            key={EXAMPLES[i]}
            aria-pressed={example.luts === luts && example.lutSize === lutSize && !sparePinsAreOff}
            onClick={() => useTypedColumn.setState(example)}
          >
            {EXAMPLES[i]}
          </Button>
        ))}
      </div>
      {luts.map((_, site) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a LUT is known by its place
        <div key={site} className="typed-lut">
          {field(site, 0, 'on')}
          {field(site, 0, 'dontCare')}
          {field(site, 1, 'on')}
          {field(site, 1, 'dontCare')}
          <IconButton
            icon="close"
            label={`Remove LUT ${site + 1}`}
            disabled={luts.length === 1}
            onClick={() => useTypedColumn.setState({ luts: luts.toSpliced(site, 1) })}
          />
        </div>
      ))}
      <div className="tools">
        <Button
          disabled={luts.length === MOST_LUTS}
          onClick={() => useTypedColumn.setState({ luts: [...luts, luts[luts.length - 1]] })}
        >
          Add a LUT
        </Button>
        <Select
          label="LUT size"
          hideLabel
          value={`${lutSize}`}
          labels={SIZES}
          onChange={(pins) => useTypedColumn.setState({ lutSize: Number(pins) })}
        />
        <Check
          label="Spare pins are off"
          checked={sparePinsAreOff}
          onChange={(sparePinsAreOff) => useTypedColumn.setState({ sparePinsAreOff })}
        />
        <p className="hint typed-syntax">
          not <code>a'</code> or <code>!a</code>, and <code>a b</code> or <code>a*b</code>, xor <code>a^b</code>, or{' '}
          <code>a+b</code>
        </p>
      </div>
    </>
  );
}
