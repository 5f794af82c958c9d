/** Answers questions about a module of one-bit gates by SAT: what a net can be, and whether an unknown value can reach it. */
import { FALSE, type Literal, TRUE } from '../../core/logic/aig.ts';
import { AigBuilder } from '../../core/logic/aig-builder.ts';
import { ProofGraph } from '../../core/logic/proof/graph.ts';
import { QUICK_CONFLICTS, Sweeper } from '../../core/logic/proof/sweeper.ts';
import { NONE } from '../../core/support/id.ts';
import { topologicalOrder } from '../../core/support/topological-order.ts';
import { type Bit, inputBits, type YosysCell, type YosysModule } from '../parse-yosys-json.ts';

/** The pins that the gates which `techmap` makes read. A multiplexer passes A while S is 0. */
const PINS: Readonly<Record<string, string>> = {
  $_BUF_: 'A',
  $_NOT_: 'A',
  $_AND_: 'AB',
  $_OR_: 'AB',
  $_XOR_: 'AB',
  $_XNOR_: 'AB',
  $_MUX_: 'ABS',
};

export const isGate = ({ type }: YosysCell): boolean => Object.hasOwn(PINS, type);
export const bitOn = ({ connections }: YosysCell, pin: string): Bit => connections.get(pin)?.[0] ?? 'x';
export const operandsOf = (gate: YosysCell): Bit[] => Array.from(PINS[gate.type], (pin) => bitOn(gate, pin));

/** A buffer in the place of `cell`. */
export function buffer(cell: YosysCell, input: Bit, output: Bit): YosysCell {
  const connections = new Map([
    ['A', [input]],
    ['Y', [output]],
  ]);
  return { ...cell, type: '$_BUF_', connections, outputs: ['Y'] };
}

class Loop extends Error {}

/** Each gate after those that it reads. Undefined if there is a loop, which is refused later with its nets. */
export function orderGates({ cells }: YosysModule): YosysCell[] | undefined {
  const gates = cells.filter(isGate);
  const operands = gates.map(operandsOf);
  const driverOf = new Map(gates.map((gate, index) => [bitOn(gate, 'Y'), index]));
  try {
    return topologicalOrder({
      gateCount: gates.length,
      inputCount: (gate) => operands[gate].length,
      driver: (gate, input) => driverOf.get(operands[gate][input]) ?? NONE,
      loopError: () => new Loop(),
    }).map((index) => gates[index]);
  } catch (error) {
    if (error instanceof Loop) return undefined;
    throw error;
  }
}

/** What the gates feed: outputs, flip-flops and instances. */
export function sinksOf({ ports, cells }: YosysModule): Bit[] {
  return [
    ...ports.flatMap(({ direction, bits }) => (direction === 'input' ? [] : bits)),
    ...cells.flatMap((cell) => (isGate(cell) ? [] : inputBits(cell))),
  ];
}

/** Every net that no gate drives may have any value. */
export class GateLogic {
  readonly builder: AigBuilder;
  private readonly gates: readonly YosysCell[];
  private readonly variableCount: number;
  private readonly values = new Map<Bit, Literal>([['1', TRUE]]);

  constructor(module: YosysModule, ordered: readonly YosysCell[]) {
    this.gates = ordered;
    const free = new Set([...sinksOf(module), ...ordered.flatMap(operandsOf)].filter((bit) => typeof bit === 'number'));
    for (const gate of ordered) free.delete(bitOn(gate, 'Y') as number);
    const builder = new AigBuilder(free.size);
    [this.builder, this.variableCount] = [builder, free.size];
    for (const [index, bit] of [...free].entries()) this.values.set(bit, builder.variable(index));
    for (const gate of ordered) {
      const [a, b, select] = operandsOf(gate).map((bit) => this.value(bit));
      const { type } = gate;
      let value = a;
      if (type === '$_MUX_') value = builder.mux(select, a, b);
      else if (type === '$_AND_') value = builder.and(a, b);
      else if (type === '$_OR_') value = builder.or(a, b);
      else if (b !== undefined) value = builder.xor(a, b);
      this.values.set(bitOn(gate, 'Y'), type === '$_NOT_' || type === '$_XNOR_' ? value ^ 1 : value);
    }
  }

  value(bit: Bit): Literal {
    return this.values.get(bit) ?? FALSE;
  }

  /** For a net, when a simulator would show x on it, given the x that the gates which `counts` read. */
  unknowns(counts: (gate: YosysCell) => boolean): (bit: Bit) => Literal {
    const { builder } = this;
    const unknown = new Map<Bit, Literal>();
    for (const gate of this.gates) {
      const operands = operandsOf(gate);
      const marks = operands.map((bit) => (bit === 'x' && counts(gate) ? TRUE : (unknown.get(bit) ?? FALSE)));
      if (marks.every((mark) => mark === FALSE)) continue;
      let mark = builder.orAll(marks);
      if (gate.type === '$_MUX_') mark = builder.or(marks[2], builder.mux(this.value(operands[2]), marks[0], marks[1]));
      else if (gate.type === '$_AND_' || gate.type === '$_OR_') {
        const passes = (i: number): Literal =>
          builder.or(marks[i], this.value(operands[i]) ^ Number(gate.type === '$_OR_'));
        mark = builder.andAll([mark, passes(0), passes(1)]);
      }
      unknown.set(bitOn(gate, 'Y'), mark);
    }
    return (bit) => (bit === 'x' ? TRUE : (unknown.get(bit) ?? FALSE));
  }

  /** The first of the conditions that is not proved to be false always, or -1. */
  async firstPossible(conditions: readonly Literal[]): Promise<number> {
    if (conditions.every((condition) => condition === FALSE)) return -1;
    const graph = new ProofGraph(
      this.builder.finish({
        name: '',
        inputs: Array.from({ length: this.variableCount }, String),
        outputs: conditions.map((driver) => ({ name: '', driver })),
        flipFlops: [],
      }),
    );
    const sweeper = new Sweeper(graph, Infinity);
    try {
      for (const [index, { driver }] of graph.source.outputs.entries())
        if ((await sweeper.compare(driver, FALSE, [], 10 * QUICK_CONFLICTS)) !== 'equal') return index;
      return -1;
    } finally {
      sweeper.dispose();
    }
  }
}
