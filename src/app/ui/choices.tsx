import { type ReactNode, useId } from 'react';

interface Props<Value extends string> {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly value: Value;
  /** The words for each value, in order. */
  readonly labels: Readonly<Record<Value, string>>;
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
  readonly hint?: ReactNode;
}

const entriesOf = <Value extends string>(labels: Readonly<Record<Value, string>>): [Value, string][] =>
  Object.entries(labels) as [Value, string][];

/** A few choices side by side. They are radio buttons, so the arrow keys move between them. */
export function Segmented<Value extends string>({
  label,
  hideLabel,
  value,
  labels,
  onChange,
  disabled,
  hint,
}: Props<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="field" disabled={disabled}>
      <legend className={hideLabel ? 'visually-hidden' : undefined}>{label}</legend>
      <div className="segmented">
        {entriesOf(labels).map(([each, words]) => (
          <label key={each}>
            <input type="radio" name={name} checked={each === value} onChange={() => onChange(each)} />
            {words}
          </label>
        ))}
      </div>
      {hint && <p className="hint">{hint}</p>}
    </fieldset>
  );
}

export function Select<Value extends string>({
  label,
  hideLabel,
  value,
  labels,
  onChange,
  disabled,
  hint,
}: Props<Value>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      <select id={id} value={value} disabled={disabled} onChange={(event) => onChange(event.target.value as Value)}>
        {entriesOf(labels).map(([each, words]) => (
          <option key={each} value={each}>
            {words}
          </option>
        ))}
      </select>
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

interface CheckProps extends Pick<Props<string>, 'label' | 'hint'> {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Check({ label, hint, checked, onChange }: CheckProps): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      <span>
        {label}
        {hint && <span className="hint">{hint}</span>}
      </span>
    </label>
  );
}
