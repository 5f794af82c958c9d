/** Parsers for the values of options. */
import { InvalidArgumentError } from 'commander';

/** Options that are each well formed, but do not go together. */
export class UsageError extends Error {}

type Parser<Value> = (text: string) => Value;

function inRange(kind: string, pattern: RegExp, least: number, most: number): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (pattern.test(text) && Number.isFinite(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a ${kind} ${most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`}.`,
    );
  };
}

export function wholeNumber(least: number, most = Infinity): Parser<number> {
  return inRange('whole number', /^\d+$/, least, most);
}

export function decimal(least: number, most = Infinity): Parser<number> {
  return inRange('number', /^(\d+\.?\d*|\.\d+)$/, least, most);
}

export function oneOf<Name extends string>(names: readonly Name[]): Parser<Name> {
  return (text) => {
    const name = names.find((each) => each === text);
    if (name === undefined) throw new InvalidArgumentError(`Allowed choices are ${names.join(', ')}.`);
    return name;
  };
}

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
