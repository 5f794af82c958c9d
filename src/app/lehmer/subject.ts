import type { NamedConfiguration } from '../../flow/lehmer.ts';
import { configurationFileName } from '../../presentation/files.ts';
import { designLetter, type OutcomeName } from '../../presentation/labels.ts';
import type { CompiledDesigns } from '../jobs/use-compiled.tsx';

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
