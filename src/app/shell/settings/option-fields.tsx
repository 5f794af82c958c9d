/** The controls of the options' schema. An option's kind decides which it gets. */
import type { ReactNode } from 'react';
import { choicesIn, isTakenBy, offered, weightWords } from '../../../flow/choices.ts';
import { textOf, valueOfText, type Wording } from '../../../flow/option-kinds.ts';
import { ALL_OPTIONS, type NamedOption } from '../../../flow/options.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { useEffectiveOptions } from '../../state/request.ts';
import { choose } from '../../state/settings.ts';
import { Check, Segmented, Select } from '../../ui/choices.tsx';
import { NumberField, TextField } from '../../ui/text-field.tsx';
import { Weights } from './weights.tsx';

/** More words than this do not fit side by side. */
const MOST_SEGMENTS = 3;

export function OptionFields({ panel }: { panel: NamedOption['panel'] }): ReactNode {
  const { method } = useEffectiveOptions();
  // Numbers that follow one another stand in pairs.
  const rows: NamedOption[][] = [];
  for (const option of ALL_OPTIONS.filter((each) => each.panel === panel && isTakenBy(each, method))) {
    const last = rows.at(-1);
    if (last?.length === 1 && last[0].kind.range && option.kind.range) last.push(option);
    else rows.push([option]);
  }
  return rows.map((row) => {
    const fields = row.map((option) => <OptionField key={option.name} option={option} />);
    return row.length === 1 ? (
      fields
    ) : (
      <div key={row[0].name} className="field-pair">
        {fields}
      </div>
    );
  });
}

function OptionField({ option }: { option: NamedOption }): ReactNode {
  const options = useEffectiveOptions();
  const { name, kind, group, hint, empty = [String(option.default ?? '')] } = offered(option, [options.method]);
  const value: unknown = choicesIn(options)[name];
  const label = weightWords(option, options.method)?.label ?? option.label;
  const disabled = useFixedFabric() !== undefined && (group === 'fabric' || name === 'scenario');
  const onChange = (chosen: unknown): void => choose({ [name]: chosen });
  const [placeholder, emptyValue] = empty;

  if (name === 'weights') return <Weights label={label} />;
  if (kind.words) {
    const labels = Object.fromEntries(Object.entries(kind.words).map(([word, [words]]) => [word, words]));
    const Control = name === 'method' || Object.keys(labels).length > MOST_SEGMENTS ? Select : Segmented;
    return (
      <Control
        {...{ label, labels, disabled, onChange }}
        value={String(value)}
        hint={kind.words[String(value)][1] ?? hint}
      />
    );
  }
  if (kind.item?.words) return <SwitchedOff {...{ label, onChange }} words={kind.item.words} off={value as string[]} />;
  if (kind.range) {
    return (
      <NumberField
        {...{ label, placeholder, disabled }}
        value={value === emptyValue ? undefined : (value as number)}
        range={kind.range}
        fractional={!kind.isWhole}
        onChange={(number) => onChange(number ?? emptyValue)}
      />
    );
  }
  const onCommit = (text: string): string | undefined => {
    const typed = text === '' ? emptyValue : valueOfText(kind, text);
    if (text !== '' && typed === undefined) return `It must be ${kind.expected}.`;
    onChange(typed);
  };
  return (
    <TextField
      {...{ label, placeholder, disabled, onCommit }}
      value={value === emptyValue ? '' : textOf(kind, value)}
    />
  );
}

interface SwitchedOffProps {
  readonly label: string;
  readonly words: Readonly<Record<string, Wording>>;
  readonly off: readonly string[];
  readonly onChange: (off: string[]) => void;
}

/** A list of what is switched off, shown as ticks on what is on. */
function SwitchedOff({ label, words, off, onChange }: SwitchedOffProps): ReactNode {
  // In the order of the words, so that the same choice always has the same key.
  const toggle = (toggled: string): void =>
    onChange(Object.keys(words).filter((word) => off.includes(word) !== (word === toggled)));
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      {Object.entries(words).map(([word, [name, hint]]) => (
        <Check key={word} label={name} hint={hint} checked={!off.includes(word)} onChange={() => toggle(word)} />
      ))}
    </fieldset>
  );
}
