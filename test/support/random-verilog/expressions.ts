/** Random Verilog expressions. With known operands none gives x, so a simulator's answer is the only right one. */
import type { Random } from '../../../src/core/support/random.ts';

export interface Signal {
  readonly name: string;
  readonly width: number;
  readonly isSigned: boolean;
  /** The declared range. */
  readonly left: number;
  readonly right: number;
}

export interface Routine {
  readonly name: string;
  readonly arity: number;
}

export const rangeOf = ({ isSigned, left, right }: Signal): string => `${isSigned ? 'signed ' : ''}[${left}:${right}]`;

export class Expressions {
  readonly random: Random;
  readonly isSystemVerilog: boolean;
  /** What may be read. */
  signals: Signal[] = [];
  readonly constants: string[] = [];
  readonly routines: Routine[] = [];

  constructor(random: Random, isSystemVerilog: boolean) {
    this.random = random;
    this.isSystemVerilog = isSystemVerilog;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.random.below(items.length)];
  }

  oneOf(...makers: (() => string)[]): string {
    return this.pick(makers)();
  }

  between(low: number, high: number): number {
    return low + this.random.below(high - low + 1);
  }

  chance(inEvery: number): boolean {
    return this.random.below(inEvery) === 0;
  }

  /** Most ranges end in 0. Some have an offset, which may be negative, and some count up. */
  shape(name: string, width = this.between(1, 7)): Signal {
    const low = this.chance(4) ? this.between(-3, 4) : 0;
    const [left, right] = this.chance(5) ? [low, low + width - 1] : [low + width - 1, low];
    return { name, width, isSigned: this.chance(3), left, right };
  }

  sized(width = this.between(1, 8)): string {
    const value = this.random.below(2 ** width);
    return this.pick([`${width}'d${value}`, `${width}'sh${value.toString(16)}`, `${width}'b${value.toString(2)}`]);
  }

  constant(): string {
    return this.oneOf(
      () => this.sized(),
      () => `${this.between(0, 20)}`,
      () => `(-${this.pick([`${this.between(1, 9)}`, this.sized()])})`,
      () => this.pick([...this.constants, this.sized()]),
    );
  }

  /** Of constants alone, as a parameter's value or a function's argument. */
  constantExpression(): string {
    const operator = this.pick(['+', '-', '*', '>>>', '<<', '^', '<', '**']);
    const right = /[<>*]{2}/.test(operator) ? `${this.between(0, 5)}` : this.constant();
    return `(${this.constant()} ${operator} ${right})`;
  }

  /** Unsigned, and of at most that many bits. */
  bits(count: number, signal = this.pick(this.signals)): string {
    const width = Math.min(count, signal.width);
    const low = Math.min(signal.left, signal.right) + this.between(0, signal.width - width);
    const [left, right] = signal.left < signal.right ? [low, low + width - 1] : [low + width - 1, low];
    const select = `${signal.name}[${left}:${right}]`;
    // Against IEEE 1800, 11.8.1, Icarus 11 leaves a select of a whole vector signed where it is an index or a shift.
    return signal.isSigned && width === signal.width && signal.name !== '' ? `{${select}}` : select;
  }

  /** An index that may well lie outside any range. */
  anyIndex(): string {
    return this.oneOf(
      () => this.bits(this.between(1, 4)),
      () => `$signed(${this.bits(this.between(2, 3))})`,
      () => this.pick(this.signals).name,
      () => `$signed({1'b0, ${this.bits(2)}}) - ${this.between(0, 2)}`,
    );
  }

  /** One of the `count` integers from `low`. */
  indexWithin(low: number, count: number): string {
    if (count < 2) return `${low}`;
    const bits = this.bits(Math.floor(Math.log2(count)));
    return low === 0 ? bits : `$signed({1'b0, ${bits}}) + (${low})`;
  }

  /** Has a width of its own, so it may stand in a concatenation. */
  leaf(): string {
    const signal = this.pick(this.signals);
    const { name, width } = signal;
    const low = Math.min(signal.left, signal.right);
    const part = this.between(1, width);
    return this.oneOf(
      () => name,
      () => name,
      () => name,
      () => this.bits(part, signal),
      () => `${name}[${this.indexWithin(low, width)}]`,
      () => `${name}[${this.indexWithin(low, width - part + 1)} +: ${part}]`,
      () => `${name}[${this.indexWithin(low + part - 1, width - part + 1)} -: ${part}]`,
    );
  }

  expression(depth = 2): string {
    if (depth === 0) return this.chance(4) ? this.constant() : this.leaf();
    const inner = (): string => this.expression(depth - 1 - (depth > 1 && this.chance(3) ? 1 : 0));
    const binary = (...operators: string[]) => `(${inner()} ${this.pick(operators)} ${inner()})`;
    const own = (): string =>
      this.chance(2) ? this.leaf() : `(${this.leaf()} ${this.pick([...'+-^&'])} ${this.leaf()})`;
    const narrow = (): string => (this.chance(2) ? this.bits(3) : `$signed(${this.bits(3)})`);
    return this.oneOf(
      () => binary('+', '-'),
      () => binary('&', '|', '^', '~^'),
      () => binary('<', '<=', '>', '>=', '==', '!=', '===', '!=='),
      () => binary('&&', '||'),
      () => `(${inner()} ${this.pick(['<<', '>>', '>>>', '<<<'])} ${this.chance(2) ? this.between(0, 9) : narrow()})`,
      () =>
        `(${this.pick(['-', '~', '!', '&', '|', '^', '~&', '~|', '~^', '+'])}${this.oneOf(own, () => `(${inner()})`)})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `{${own()}, ${this.oneOf(own, () => this.sized())}}`,
      () => `{${this.between(1, 3)}{${own()}}}`,
      () => `${this.pick(['$signed', '$unsigned'])}(${own()})`,
      () =>
        this.oneOf(
          () => `(${narrow()} * ${narrow()})`,
          () => `$signed(${narrow()} ${this.pick(['/', '%'])} (${narrow()} | 2'sd1))`,
          () => `{3'd2 ** ${this.bits(2)}}`,
          () => `(${own()} ${this.pick(["=== 1'bx", "!== 1'bz", "=== 3'b0x1"])})`,
        ),
      () => {
        if (this.routines.length === 0) return this.isSystemVerilog ? `${this.between(1, 9)}'(${own()})` : own();
        const { name, arity } = this.pick(this.routines);
        const argument = this.chance(3) ? () => this.constantExpression() : inner;
        return `${name}(${Array.from({ length: arity }, argument).join(', ')})`;
      },
    );
  }
}
