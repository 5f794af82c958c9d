/** LUTs, carries and flip-flops as plain Verilog, which needs no library. */
import type { CarryCell, FlipFlopCell, LutCell } from '../../../core/netlist/circuit.ts';

/** By Shannon expansion, so that an unknown input that does not matter leaves the output known. */
function expression(table: number, inputs: readonly string[]): string {
  const ones = (1 << (1 << inputs.length)) - 1;
  if (table === 0 || table === ones) return `1'b${table & 1}`;
  const [select, rest] = [inputs[inputs.length - 1], inputs.slice(0, -1)];
  const half = (1 << (1 << rest.length)) - 1;
  const [low, high] = [table & half, table >> (1 << rest.length)];
  const operand = (part: number): string => {
    const text = expression(part, rest);
    return / [&|^?] /.test(text) ? `(${text})` : text;
  };
  if (low === high) return expression(low, rest);
  if (low === 0) return high === half ? select : `${select} & ${operand(high)}`;
  if (high === 0) return low === half ? `~${select}` : `~${select} & ${operand(low)}`;
  if (high === half) return `${select} | ${operand(low)}`;
  if (low === half) return `~${select} | ${operand(high)}`;
  return (low ^ high) === half ? `${select} ^ ${operand(low)}` : `${select} ? ${operand(high)} : ${operand(low)}`;
}

export function lutLine({ table, inputs, output }: LutCell, nets: readonly string[]): string {
  return `assign ${nets[output]} = ${expression(
    table[0],
    inputs.map((net) => nets[net]),
  )};`;
}

export function carryLine({ inputs, output }: CarryCell, nets: readonly string[]): string {
  const [a, b, carry] = inputs.map((net) => nets[net]);
  return `assign ${nets[output]} = (${a} & ${b}) | ((${a} | ${b}) & ${carry});`;
}

/** `guard` is a further condition on the clock's edge. */
export function flipFlopLine(cell: FlipFlopCell, nets: readonly string[], guard: string | undefined): string {
  const { data, clock, edge, enable, reset } = cell;
  const output = nets[cell.output];
  const event = `${edge === 'rising' ? 'posedge' : 'negedge'} ${nets[clock]}`;
  const conditions = [guard, enable === undefined ? undefined : nets[enable]].filter((term) => term !== undefined);
  const when = conditions.length === 0 ? '' : `if (${conditions.join(' && ')}) `;
  if (reset === undefined) return `always @(${event}) ${when}${output} <= ${nets[data]};`;
  const [net, value] = [nets[reset.net], `1'b${reset.value}`];
  const forced = `if (${net}) ${output} <= ${value}; else`;
  return reset.isAsynchronous
    ? `always @(${event}, posedge ${net}) ${forced} ${when}${output} <= ${nets[data]};`
    : `always @(${event}) ${when}${forced} ${output} <= ${nets[data]};`;
}
