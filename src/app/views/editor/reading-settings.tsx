import type { ReactNode } from 'react';
import type { DesignFile } from '../../../flow/reports.ts';
import type { LoadedDesign } from '../../state/designs.ts';
import { Select } from '../../ui/choices.tsx';
import { TextField } from '../../ui/text-field.tsx';

type Values = Readonly<Record<string, string>>;

interface Props {
  readonly draft: DesignFile;
  /** Undefined unless the design is Verilog. */
  readonly modules: readonly string[] | undefined;
  readonly design: LoadedDesign | undefined;
  readonly onChange: (change: Partial<DesignFile>) => void;
}

/** The top module, and for Verilog its parameters and macros. */
export function ReadingSettings({ draft, modules, design, onChange }: Props): ReactNode {
  const setTop = (top: string): undefined => void onChange({ top: top || undefined });
  if (modules === undefined) {
    return (
      <div className="editor-settings">
        <TextField label="Top module" value={draft.top ?? ''} placeholder="Automatic" onCommit={setTop} />
      </div>
    );
  }
  const found = draft.top === undefined ? design?.file.loaded?.aig.name : undefined;
  const tops = [...modules, ...(draft.top === undefined ? [] : [draft.top])].map((name) => [name, name]);
  const labels = Object.fromEntries([['', found ? `Automatic (${found})` : 'Automatic'], ...tops]);
  return (
    <div className="editor-settings">
      <Select label="Top module" value={draft.top ?? ''} labels={labels} onChange={setTop} />
      <ValuesField
        label="Parameters"
        example="WIDTH=8, MASK=4'hA"
        values={draft.parameters}
        onChange={(parameters) => onChange({ parameters })}
      />
      <ValuesField
        label="Macros"
        example="FAST, DEPTH=2"
        byDefault="1"
        values={draft.defines}
        onChange={(defines) => onChange({ defines })}
      />
    </div>
  );
}

interface ValuesProps {
  readonly label: string;
  readonly example: string;
  /** The value of a name that is given without one, if that is allowed. */
  readonly byDefault?: string;
  readonly values: Values | undefined;
  readonly onChange: (values: Values) => void;
}

function ValuesField({ label, example, byDefault, values = {}, onChange }: ValuesProps): ReactNode {
  const onCommit = (text: string): string | undefined => {
    // A comma inside braces or a string belongs to the value.
    const items = text.match(/(?:"[^"]*"|\{[^}]*\}|[^,])+/g) ?? [];
    const pairs = items.map((item) => /^\s*([A-Za-z_][\w$]*)\s*(?:=\s*(\S.*))?$/.exec(item));
    if (pairs.some((pair) => pair === null || (pair[2] ?? byDefault) === undefined)) return `Write them as ${example}.`;
    onChange(Object.fromEntries(pairs.map((pair) => [pair?.[1], pair?.[2]?.trimEnd() ?? byDefault])));
  };
  const value = Object.entries(values)
    .map((pair) => pair.join('='))
    .join(', ');
  return <TextField label={label} value={value} placeholder={`Such as ${example}`} onCommit={onCommit} />;
}
