import type { ReactNode } from 'react';
import { Select } from '../../../app/ui/choices.tsx';
import { useFirChoices } from './store.ts';

/** The mode that is painted and drawn, of `count`. */
export function useMode(count: number): number {
  return useFirChoices(({ mode }) => Math.min(mode, count - 1));
}

interface Props {
  readonly label: string;
  readonly count: number;
  readonly mode: number;
  readonly onChange: (mode: number) => void;
}

export function ModeChoice({ label, count, mode, onChange }: Props): ReactNode {
  const labels = Object.fromEntries(Array.from({ length: count }, (_, each) => [each, `Mode ${each}`]));
  return (
    <Select label={label} hideLabel value={`${mode}`} labels={labels} onChange={(value) => onChange(Number(value))} />
  );
}
