/** What a lab adds to the lesson format: its view, that view's choices, and runs with facts about them. */
import type * as z from 'zod/mini';

export interface RunFacts {
  /** How many it needs. */
  readonly designs: number;
  /** The choices that it depends on. */
  readonly reads: readonly string[];
  readonly facts: readonly string[];
}

type Choices = Record<string, z.ZodMiniType>;

/** With their facts worked out. */
export type Chosen<Own extends Choices> = { readonly [Choice in keyof Own]?: z.infer<Own[Choice]> };

export interface Topic<Own extends Choices = Choices> {
  /** Also the name of its piece in a snapshot. */
  readonly view: string;
  readonly choices: Own;
  /** The choices that may be given as a fact. */
  readonly computed?: readonly string[];
  /** The choices where going past a value counts as reaching it. */
  readonly positions?: readonly string[];
  /** Whether the view has examples of its own, so that choosing designs needs no panel. */
  readonly offersDesigns?: boolean;
  readonly runs: Readonly<Record<string, RunFacts>>;
  pieceOf(scene: Chosen<Own>): Record<string, unknown>;
  /** Where in the piece each choice shows: a path, or a function that is given a reader of paths. */
  readonly readings: Readonly<Record<keyof Own, string | ((read: (path: string) => unknown) => unknown)>>;
}

/** By lab. Importing `src/labs/topics.ts` fills it. */
export const TOPICS = new Map<string, Topic>();

export const topics = (): Topic[] => [...TOPICS.values()];
