/** The kinds of value that an option can have: how one is checked, and how it is typed in a flag or a field. */

export type Range = readonly [least: number, most: number];

/** What the page calls a word, and what it says about it. */
export type Wording = readonly [label: string, hint?: string];

export interface Kind<Value = unknown> {
  /** Completes "It must be …". */
  readonly expected: string;
  accepts(value: unknown): value is Value;
  /** The value that a text stands for, which `accepts` has yet to pass. By default the text itself. */
  fromText?(text: string): unknown;
  /** By default as `String` writes it. */
  toText?(value: Value): string;
  /** Of a number. */
  readonly range?: Range;
  readonly isWhole?: boolean;
  /** All its values, if they are words. */
  readonly words?: Readonly<Record<string, Wording>>;
  /** Of a list. */
  readonly item?: Kind;
}

export function numberIn(least: number, most: number, isWhole = false) {
  const pattern = isWhole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/;
  const bounds = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return {
    expected: `a ${isWhole ? 'whole ' : ''}number ${bounds}`,
    accepts: (value: unknown): value is number =>
      (isWhole ? Number.isInteger : Number.isFinite)(value) && Number(value) >= least && Number(value) <= most,
    fromText: (text: string) => (pattern.test(text) ? Number(text) : undefined),
    range: [least, most] as Range,
    isWhole,
  };
}

export const wholeIn = (least: number, most: number) => numberIn(least, most, true);

export function wordOf<Word extends string>(words: Readonly<Record<Word, Wording>>) {
  const values: readonly Word[] = Object.keys(words) as Word[];
  return {
    expected: `one of ${values.join(', ')}`,
    accepts: (value: unknown): value is Word => values.some((word) => word === value),
    words,
    values,
  };
}

export function severalOf<Value>(item: Kind<Value>): Kind<readonly Value[]> {
  return {
    expected: `a list, each entry of which is ${item.expected}`,
    accepts: (value): value is Value[] => Array.isArray(value) && value.every(item.accepts),
    toText: (values) => values.map((value) => textOf(item, value)).join(','),
    item,
  };
}

export const SWITCH: Kind<boolean> = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };

export function textOf<Value>(kind: Kind<Value>, value: Value): string {
  return kind.toText?.(value) ?? String(value);
}

/** Undefined if the text stands for no value of the kind. */
export function valueOfText<Value>(kind: Kind<Value>, text: string): Value | undefined {
  const value = kind.fromText ? kind.fromText(text) : text;
  return kind.accepts(value) ? value : undefined;
}
