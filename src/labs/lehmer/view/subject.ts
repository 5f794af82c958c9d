import type { CompiledDesigns } from '../../../app/state/jobs/use-compiled.tsx';
import { configurationFileName } from '../../../flow/presentation/files.ts';
import { designLetter, type OutcomeName } from '../../../flow/presentation/labels.ts';
import type { NamedConfiguration } from '../engine/lehmer.ts';

/** One of the compiled configurations, for the lab to work on. */
export interface Subject {
  readonly source: NamedConfiguration;
  /** Stands for it in the keys of jobs. */
  readonly key: readonly unknown[];
  /** How the names of its files begin. */
  readonly stem: string;
}

export function subjectOf(compiled: CompiledDesigns, outcome: OutcomeName, design: number): Subject {
  return {
    source: { fileName: configurationFileName(design), configuration: compiled[outcome][design] },
    key: [compiled.id, outcome, design],
    stem: designLetter(design).toLowerCase(),
  };
}
