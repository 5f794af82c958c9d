import { type ReactNode, useId, useState } from 'react';
import { formatCount } from '../../flow/presentation/figures.ts';

interface TextProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly inputMode?: 'numeric' | 'decimal';
  readonly disabled?: boolean;
  /** Takes the text, or returns what is wrong with it. */
  readonly onCommit: (text: string) => string | undefined;
}

/** Takes effect on Enter or on leaving it, so that half-typed text starts no job. Escape puts the value back. */
export function TextField({ label, value, onCommit, ...input }: TextProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; problem?: string }>();
  const commit = (): void => {
    if (draft === undefined) return;
    const problem = onCommit(draft.text.trim());
    setDraft(problem === undefined ? undefined : { ...draft, problem });
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        {...input}
        id={id}
        type="text"
        autoComplete="off"
        value={draft?.text ?? value}
        aria-invalid={draft?.problem !== undefined}
        aria-describedby={draft?.problem && `${id}-problem`}
        onChange={(event) => setDraft({ text: event.target.value })}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
      {draft?.problem && (
        <p id={`${id}-problem`} className="problem" role="alert">
          {draft.problem}
        </p>
      )}
    </div>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number | undefined;
  readonly range: readonly [least: number, most: number];
  readonly fractional?: boolean;
  /** What an empty field stands for. */
  readonly placeholder: string;
  readonly disabled?: boolean;
  readonly onChange: (value: number | undefined) => void;
}

export function NumberField({ value, range: [least, most], fractional, onChange, ...field }: NumberProps): ReactNode {
  const onCommit = (text: string): string | undefined => {
    const number = Number(text);
    const fits = number >= least && number <= most && (fractional || Number.isInteger(number));
    if (text !== '' && !fits) return `A ${fractional ? '' : 'whole '}number from ${least} to ${formatCount(most)}.`;
    onChange(text === '' ? undefined : number);
  };
  return (
    <TextField
      {...field}
      value={String(value ?? '')}
      inputMode={fractional ? 'decimal' : 'numeric'}
      onCommit={onCommit}
    />
  );
}
