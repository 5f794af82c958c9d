import type { ReactNode } from 'react';
import type { Objective } from '../../../flow/options.ts';
import { Segmented } from '../../ui/choices.tsx';

/** Which of the two counts a chart shows. */
export function CountChoice(props: { value: Objective; onChange: (count: Objective) => void }): ReactNode {
  return <Segmented {...props} label="Count" hideLabel labels={{ frames: 'Frames', flips: 'Flips' }} />;
}
