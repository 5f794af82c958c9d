/** Parsers for the values of options. */

import { InvalidArgumentError } from 'commander';
import { type Kind, numberIn, valueOfText, wholeIn } from '../../flow/option-kinds.ts';

/** Options that are each well formed, but do not go together. */
export class UsageError extends Error {}

type Parser<Value> = (text: string) => Value;

export function parserOf<Value>(kind: Kind<Value>): Parser<Value> {
  return (text) => {
    const value = valueOfText(kind, text);
    if (value !== undefined) return value;
    const { words, expected } = kind;
    throw new InvalidArgumentError(
      words ? `Allowed choices are ${Object.keys(words).join(', ')}.` : `It must be ${expected}.`,
    );
  };
}

export const wholeNumber = (least: number, most = Infinity): Parser<number> => parserOf(wholeIn(least, most));
export const decimal = (least: number, most = Infinity): Parser<number> => parserOf(numberIn(least, most));

/** Values with commas between them. Giving the option again adds to the list. */
export function listOf<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map((item) => parse(item.trim()))];
}

export interface LetterWeight {
  readonly from: string;
  readonly to: string;
  readonly weight: number;
}

export function letterWeight(text: string): LetterWeight {
  const match = /^([a-z]+):([a-z]+)=(.*)$/i.exec(text);
  if (match === null) throw new InvalidArgumentError('It must be FROM:TO=WEIGHT, such as a:b=3.');
  return { from: match[1], to: match[2], weight: decimal(0)(match[3]) };
}

/** Runs a check of the arguments, whose failure is then wrong usage. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof Error ? new UsageError(error.message) : error;
  }
}
