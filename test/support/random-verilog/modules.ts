/** Small random modules in Verilog and SystemVerilog. Every register has a start value, and no block holds a latch. */
import { Random } from '../../../src/core/support/random.ts';
import { Expressions, rangeOf, type Signal } from './expressions.ts';
import { statement } from './statements.ts';

export interface RandomModule {
  /** The first has the top module, `top`. */
  readonly files: Readonly<Record<string, string>>;
  /** The kinds of construct that it has. */
  readonly kinds: readonly string[];
}

class Builder extends Expressions {
  readonly ports = ['input clk', 'input reset', 'input reset_n'];
  readonly imports: string[] = [];
  readonly before: string[] = [];
  readonly body: string[] = [];
  readonly data: Record<string, string> = {};
  private count = 0;

  fresh(prefix: string): string {
    return `${prefix}${this.count++}`;
  }

  output(kind: 'wire' | 'reg', signal = this.shape(this.fresh('y'))): Signal {
    this.ports.push(`output ${kind} ${rangeOf(signal)} ${signal.name}`);
    return signal;
  }

  /** Loops in different blocks share one counter half of the time, as people write them. */
  counter(): string {
    if (this.chance(2)) return 'shared';
    const name = this.fresh('i');
    this.body.push(`integer ${name};`);
    return name;
  }

  /** Makes an output of an expression, which later items may read. */
  assign(value: string): void {
    const target = this.output('wire');
    this.body.push(`assign ${target.name} = ${value};`);
    this.signals.push(target);
  }
}

function combinational(b: Builder): void {
  const target = b.output('reg');
  const counter = b.fresh('i');
  const [first, start] = [b.signals[0].name, b.expression(1)];
  const always = b.pick([
    'always @*',
    // Icarus can run for ever on two of these.
    b.isSystemVerilog && !b.body.some((item) => item.startsWith('always_comb'))
      ? 'always_comb'
      : `always @(${b.signals.map(({ name }) => name).join(' or ')})`,
  ]);
  const procedure = { target, operator: '=', counter } as const;
  // With an input in it, a simulator runs the block at least once.
  const steps = [`${target.name} = ${first};`, `${target.name} = ${start};`, statement(b, procedure)];
  b.body.push(`integer ${counter};`, `${always} begin\n    ${steps.join('\n    ')}\n  end`);
  b.signals.push(target);
}

function everyValue(b: Builder): void {
  const target = b.output('reg');
  const select = `{${b.bits(1)}, ${b.bits(1, b.signals[0])}}`;
  const branches = b.random.shuffle([0, 1, 2, 3]).map((value) => [value, `${target.name} = ${b.expression(1)};`]);
  b.body.push(
    b.chance(2)
      ? `always @* ${branches.map(([value, step]) => `if (${select} == ${value}) ${step}`).join('\n    else ')}`
      : `always @* case (${select})\n    ${branches.map((branch) => branch.join(': ')).join('\n    ')}\n  endcase`,
  );
  b.signals.push(target);
}

function register(b: Builder): void {
  const target = b.shape(b.fresh('r'));
  const { name } = target;
  const start = b.constant();
  b.body.push(
    ...b.pick([
      [`reg ${rangeOf(target)} ${name} = ${start};`],
      [`reg ${rangeOf(target)} ${name};`, `initial ${name} ${b.pick(['=', '<='])} ${start};`],
    ]),
  );
  b.signals.push(target);
  const next = statement(b, { target, operator: '<=', counter: b.counter() });
  const [edge, active] = b.pick([
    ['posedge reset', 'reset'],
    ['negedge reset_n', b.pick(['!reset_n', '~reset_n', "reset_n == 1'b0"])],
  ]);
  const reset = `${b.chance(4) ? b.bits(target.width - 1 || 1, target) : name} <= ${b.constant()};`;
  const always = b.isSystemVerilog && b.chance(2) ? 'always_ff' : 'always';
  b.body.push(
    b
      .pick([
        `always @(posedge clk) ${next}`,
        `always @(posedge clk) if (${active}) ${reset} else ${next}`,
        `always @(posedge clk or ${edge}) if (${active}) ${reset} else ${next}`,
        `always @(${edge}, posedge clk) begin if (${active}) begin ${reset} end else begin ${next} end end`,
      ])
      .replace('always', b.body.at(-1)?.startsWith('reg') && !next.includes('shared') ? always : 'always'),
  );
  b.assign(name);
}

/** A file for `$readmemh`: words in a row, or at addresses in any order. */
function contents(b: Builder, low: number, size: number, width: number): string {
  const word = (): string => b.random.below(2 ** width).toString(16) + b.pick([' ', '\n', ' // a comment\n', '\r\n']);
  const words = (count: number): string => Array.from({ length: count }, word).join('');
  if (b.chance(2)) return words(b.between(1, size));
  const addresses = b.random.shuffle(Array.from({ length: size }, (_, i) => low + i)).slice(0, b.between(1, 3));
  return addresses.map((address) => `@${address.toString(16)} ${words(b.between(1, low + size - address))}`).join('');
}

function memory(b: Builder): void {
  const word = b.shape(b.fresh('m'), b.between(1, 4));
  const { name } = word;
  const [size, low] = [b.between(2, 9), b.chance(2) ? 0 : b.between(-3, 3)];
  const high = low + size - 1;
  const counter = b.fresh('i');
  const start = [
    `for (${counter} = ${low}; ${counter} <= ${high}; ${counter} = ${counter} + 1) ${name}[${counter}] = ${counter} * 5 + ${b.constant()};`,
  ];
  const isLoaded = low >= 0 && b.chance(2);
  if (isLoaded) {
    b.data[`${name}.hex`] = contents(b, low, size, word.width);
    start.push(`$readmemh("${name}.hex", ${name}${b.chance(3) ? `, ${low}` : ''});`);
  }
  if (b.chance(3)) start.push(`${name}[${b.between(low, high)}] = ${b.constant()};`);
  // Icarus takes an unsigned index with its top bit set for a negative one, where the array has that.
  const index = (): string => (low < 0 ? `$signed(${b.bits(3)})` : b.anyIndex());
  const write = (): string =>
    `if (${b.bits(1)}) ${name}[${index()}]${b.chance(3) ? b.bits(2, { ...word, name: '' }) : ''} <= ${b.expression(1)};`;
  b.body.push(
    `reg ${rangeOf(word)} ${name} ${b.chance(3) ? `[${high}:${low}]` : `[${low}:${high}]`};`,
    `integer ${counter};`,
    `initial begin\n    ${start.join('\n    ')}\n  end`,
  );
  if (!b.chance(4)) b.body.push(`always @(posedge clk) begin ${write()} ${b.chance(2) ? write() : ''} end`);
  // This one may be x, so nothing reads it.
  b.body.push(`assign ${b.output('wire').name} = ${name}[${index()}];`);
  b.assign(`${name}[${b.indexWithin(low, size)}] ^ ${name}[${b.between(low, high)}]`);
}

function routine(b: Builder): void {
  const result = b.shape(b.fresh('f'), b.chance(4) ? 12 : undefined);
  const inputs = Array.from({ length: b.between(1, 2) }, (_, i) => b.shape(`x${i}`, b.chance(4) ? 40 : undefined));
  const outer = b.signals;
  b.signals = inputs.map((input) => (input.width > 32 ? { ...b.shape(`${input.name}_high`, 6) } : input));
  const highs = inputs.flatMap(({ name, width }, i) => (width > 32 ? [{ name, high: b.signals[i] }] : []));
  const steps = [
    ...highs.map(({ name, high }) => `${high.name} = ${name} >> ${b.pick([0, 30, 34])};`),
    `${result.name} = ${b.expression(1)};`,
    statement(b, { target: result, operator: '=', counter: 'k' }, 1),
  ];
  b.signals = outer;
  b.body.push(
    `function ${b.pick(['', 'automatic '])}${rangeOf(result)} ${result.name}(${inputs.map((input) => `input ${rangeOf(input)} ${input.name}`).join(', ')});
    integer k; ${highs.map(({ high }) => `reg ${rangeOf(high)} ${high.name};`).join(' ')}
    begin\n    ${steps.join('\n    ')}\n    end\n  endfunction`,
  );
  const call = (argument: () => string): string => `${result.name}(${inputs.map(argument).join(', ')})`;
  b.assign(`${call(() => b.expression(1))} ^ ${call(() => b.constantExpression())}`);
  b.routines.push({ name: result.name, arity: inputs.length });
}

function parameter(b: Builder): void {
  const name = b.fresh('P');
  const type = b.pick(['', 'integer ', `${rangeOf(b.shape(name))} `]);
  b.body.push(`localparam ${type}${name} = ${b.constantExpression()};`);
  b.constants.push(name);
  b.assign(`${b.leaf()} ${b.pick(['+', '<', '^'])} ${name}`);
}

/** Its ports need not be as wide as what they are given, nor have the same sign. */
function instance(b: Builder): void {
  const [name, input, output] = [b.fresh('part'), b.shape('a'), b.shape('z')];
  const inner = new Expressions(b.random, b.isSystemVerilog);
  inner.signals = [input];
  b.before.push(
    `module ${name} #(parameter ${b.pick(['', '[3:0] ', 'signed [4:0] '])}N = 1) (input ${rangeOf(input)} a, output ${rangeOf(output)} z);
  assign z = ${inner.expression(1)} ${b.pick(['+', '>', '^'])} N;\nendmodule`,
  );
  // No bare select: on a port, Icarus gives one of a whole signed vector that vector's sign.
  const [given, target] = [b.pick([b.pick(b.signals).name, `{${b.leaf()}}`]), b.output('wire')];
  const ports = b.chance(2) ? `${given}, ${target.name}` : `.z(${target.name}), .a(${given})`;
  b.body.push(`${name} #(${b.constant()}) ${b.fresh('u')} (${ports});`);
  b.signals.push(target);
}

function generate(b: Builder): void {
  const [target, lane] = [b.output('wire'), b.fresh('g')];
  const low = Math.min(target.left, target.right);
  b.body.push(
    `genvar ${lane};`,
    `generate for (${lane} = ${low}; ${lane} < ${low + target.width}; ${lane} = ${lane} + 1) begin : ${b.fresh('lane')}
    wire [3:0] w = ${b.expression(1)} + ${lane};
    if (${lane} % 2 == 0) begin : even
      ${b.pick(['xor', 'nand', 'or'])} (${target.name}[${lane}], w[0], w[1], w[3]);
    end else begin : odd
      reg q = ${lane} > 1;
      always @(posedge clk) q <= w[2] ^ q;
      assign ${target.name}[${lane}] = q;
    end\n  end endgenerate`,
  );
  b.signals.push(target);
}

function structure(b: Builder): void {
  const [type, name, high, low] = [b.fresh('pair_t'), b.fresh('s'), b.between(1, 3), b.between(1, 3)];
  const member = (): string => `${name}[${b.between(0, 1)}].${b.pick(['hi', 'lo'])}`;
  b.body.push(
    `typedef struct packed { logic [${high - 1}:0] hi; logic [${low - 1}:0] lo; } ${type};`,
    `${type} [1:0] ${name};`,
    `always @* begin\n    ${name} = ${b.signals[0].name};\n    ${member()} = ${b.expression(1)};\n    if (${b.bits(1)}) ${member()} = ${b.leaf()};\n  end`,
  );
  b.assign(`${name} >> ${b.between(0, 5)}`);
  b.assign(`{${member()}}`);
}

function imported(b: Builder): void {
  const [name, item] = [b.fresh('codes'), b.fresh('CODE')];
  b.before.push(
    `package ${name};\n  typedef enum logic [2:0] {${item}_A = ${b.between(0, 5)}, ${item}_B, ${item}_C} ${name}_t;
  localparam ${rangeOf(b.shape(''))} ${item} = ${b.sized()};\nendpackage`,
  );
  (b.chance(2) ? b.imports : b.body).push(`import ${name}::*;`);
  b.assign(`${b.leaf()} == ${item}_B ? ${item}_C : ${b.leaf()} + ${item}`);
}

const expression = (b: Builder): void => b.assign(b.expression(3));
const ITEMS = { expression, combinational, everyValue, register, memory, routine, parameter, instance, generate };
const SYSTEM_ITEMS = { ...ITEMS, structure, imported };

export function randomModule(seed: number): RandomModule {
  const b = new Builder(new Random(seed), seed % 2 === 0);
  for (const name of ['a', 'b', 'c']) {
    const input = b.shape(name, b.between(3, 6));
    b.ports.push(`input ${rangeOf(input)} ${name}`);
    b.signals.push(input);
  }
  const items = Object.entries(b.isSystemVerilog ? SYSTEM_ITEMS : ITEMS);
  const chosen = Array.from({ length: b.between(2, 4) }, () => b.pick(items));
  for (const [, add] of chosen) add(b);
  const text = `${b.before.join('\n')}
module top ${b.imports.join(' ')}(\n  ${b.ports.join(',\n  ')}\n);
  integer shared;
  ${b.body.join('\n  ')}
endmodule\n`;
  return { files: { [b.isSystemVerilog ? 'top.sv' : 'top.v']: text, ...b.data }, kinds: chosen.map(([kind]) => kind) };
}
