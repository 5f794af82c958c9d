import type { ReactNode } from 'react';
import { WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { usePreferences } from '../state/settings.ts';
import { Select } from './choices.tsx';

export const WRITE_MODEL_LABELS = Object.fromEntries(
  Object.entries(WRITE_MODELS).map(([name, { title }]) => [name, title]),
) as Record<WriteModelName, string>;

/** The port that write times are modelled for, in every view. */
export function WriteModelChoice({ label }: { label: string }): ReactNode {
  const value = usePreferences(({ writeModel }) => writeModel);
  const onChange = (writeModel: WriteModelName): void => usePreferences.setState({ writeModel });
  return <Select {...{ label, value, onChange }} hideLabel labels={WRITE_MODEL_LABELS} />;
}
