/** Describes a circuit gate by gate, with words of bits, and writes it as an ISCAS `.bench` file. */

/** The name of a net. */
export type Bit = string;
/** Lowest bit first. */
export type Word = readonly Bit[];

export class CircuitWriter {
  private readonly comment: string;
  private readonly ports: string[] = [];
  private readonly gates: string[] = [];

  constructor(comment: string) {
    this.comment = comment;
  }

  input(name: string): Bit {
    this.ports.push(`INPUT(${name})`);
    return name;
  }

  inputWord(name: string, width: number): Word {
    return bitNames(name, width).map((bit) => this.input(bit));
  }

  output(name: string, value: Bit): void {
    this.ports.push(`OUTPUT(${name})`);
    if (name !== value) this.gates.push(`${name} = BUFF(${value})`);
  }

  outputWord(name: string, value: Word): void {
    for (const [i, bit] of bitNames(name, value.length).entries()) this.output(bit, value[i]);
  }

  /** A register that starts at 0. `next` is given its present value. */
  register(name: string, width: number, next: (present: Word) => Word): Word {
    const present = bitNames(name, width);
    for (const [i, data] of next(present).entries()) this.gates.push(`${present[i]} = DFF(${data})`);
    return present;
  }

  gate(type: 'AND' | 'OR' | 'NOR' | 'XOR' | 'NOT', ...inputs: Bit[]): Bit {
    const name = `g${this.gates.length}`;
    this.gates.push(`${name} = ${type}(${inputs.join(', ')})`);
    return name;
  }

  choose(select: Bit, whenZero: Word, whenOne: Word): Word {
    const unselected = this.gate('NOT', select);
    return whenZero.map((bit, i) =>
      this.gate('OR', this.gate('AND', unselected, bit), this.gate('AND', select, whenOne[i])),
    );
  }

  invert(word: Word): Word {
    return word.map((bit) => this.gate('NOT', bit));
  }

  /** `word`, or zero while `clear` is 1. */
  clearWhen(clear: Bit, word: Word): Word {
    return this.invert(word).map((bit) => this.gate('NOR', clear, bit));
  }

  /** A ripple-carry sum, one bit longer than `a`. Where `b` is shorter, it is filled with zeros. */
  add(a: Word, b: Word, carryIn?: Bit): Word {
    let carry = carryIn;
    const sum = a.map((bit, i) => {
      const [second, third] = [b.at(i), carry].filter((operand) => operand !== undefined);
      if (second === undefined) return bit;
      const half = this.gate('XOR', bit, second);
      carry = this.gate('AND', bit, second);
      if (third === undefined) return half;
      carry = this.gate('OR', carry, this.gate('AND', half, third));
      return this.gate('XOR', half, third);
    });
    return carry === undefined ? sum : [...sum, carry];
  }

  text(): string {
    return [`# ${this.comment}`, '', ...this.ports, '', ...this.gates, ''].join('\n');
  }
}

function bitNames(name: string, width: number): string[] {
  return Array.from({ length: width }, (_, i) => `${name}${i}`);
}
