/**
 * The word "Proved", and what was assumed between the user's file and the proof. The shell, the page and the reports
 * all take the word from here, and cannot have it without giving the assumptions.
 */
import { formatCountOf } from './figures.ts';

/** What a reader says of a design. */
export interface Remarks {
  readonly notes: readonly string[];
  /** Those of the notes that change behaviour. */
  readonly assumptions: readonly string[];
}

/**
 * The sentence that the assumptions are listed under, without its last stop. The claim is a clause, such as "it reads
 * back as its source", or begins with "equal", or is empty.
 */
export function verdict(claim: string, assumptions: readonly string[]): string {
  const proved = claim === '' ? 'Proved' : `Proved${claim.startsWith('equal') ? '' : ':'} ${claim}`;
  return assumptions.length === 0 ? proved : `${proved}, under ${formatCountOf(assumptions.length, 'assumption')}`;
}

/** The remarks of several designs as one. Each sentence comes once, after the files that it is true of. */
export function remarksOf(designs: readonly (Remarks & { readonly file: string })[]): Remarks {
  const gather = (list: keyof Remarks): string[] =>
    [...new Set(designs.flatMap((design) => design[list]))].map((sentence) => {
      const files = new Set(designs.filter((design) => design[list].includes(sentence)).map(({ file }) => file));
      return designs.length === 1 ? sentence : `${[...files].join(', ')}: ${sentence}`;
    });
  return { notes: gather('notes'), assumptions: gather('assumptions') };
}

/** The notes that are no assumptions, for where those are listed apart. */
export function plainNotes({ notes, assumptions }: Remarks): string[] {
  return notes.filter((note) => !assumptions.includes(note));
}
