import type * as z from 'zod/mini';

/**
 * How a view's state is stored. A view's folder has at most one, as `piece` in its `piece.ts`, which is loaded
 * after the first page and without the view. It should import little but its store.
 */
export interface Piece<Stored extends object = object> {
  /** This and the schema's field names are a stored format, and must never change. */
  readonly name: string;
  /** Must accept `{}`, which stands for the state of a fresh page. */
  readonly schema: z.ZodMiniType<Stored>;
  /** Such as a student's answers: Share leaves it out of a link, and opening a link leaves the user's own in place. */
  readonly isPersonal?: boolean;
  /** Those that `capture` reads. Work is saved when one changes. */
  readonly stores: readonly { subscribe(listener: () => void): () => void }[];
  capture(): NoInfer<Stored>;
  /** Called when the designs and the settings are in place. */
  restore(stored: NoInfer<Stored>): void;
}

export const definePiece = <Stored extends object>(piece: Piece<Stored>): Piece<Stored> => piece;
