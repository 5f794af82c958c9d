/**
 * An index into the arrays that describe one kind of thing. Plain numbers, such as those read from a typed
 * array, are accepted; an id of another kind is a type error.
 */
export type Id<Kind extends string> = number & { readonly idOf?: Kind };

/** The absence of an id in a typed array. */
export const NONE = -1;
