/** A LUT network as a module that simulates without races, whatever its clocks are made of. */
import { firstLutSignal, type Lut, type LutNetwork } from '../../core/logic/network.ts';
import { tableLiteral } from '../table-literal.ts';
import { concatenation } from '../verilog-names.ts';
import { clockCone } from './input-roles.ts';

export const READ_BACK_MODULE = 'framewise_read_back';

/**
 * Its ports are `in` and `out`, with the network's in order from bit 0. `in` has one more bit, the clock of flip-flops
 * that name none. Flip-flops heed their clocks once `powered` rises.
 */
export function readBackModule(network: LutNetwork): string[] {
  const { inputs, outputs, flipFlops, luts } = network;
  const first = firstLutSignal(network);
  const cone = clockCone(network);
  const domains = new Map<string, string[]>();
  for (const [i, { clock, edge, data }] of flipFlops.entries()) {
    const active = `${edge === 'rising' ? '' : '~'}${clock === undefined ? `in[${inputs.length}]` : `s${clock}`}`;
    if (!domains.has(active)) domains.set(active, []);
    domains.get(active)?.push(`        s${inputs.length + i} <= s${data};`);
  }
  return [
    `module ${READ_BACK_MODULE} (input wire powered, input wire [${inputs.length}:0] in, output wire [${outputs.length - 1}:0] out);`,
    ...inputs.map((_, i) => `  wire s${i} = in[${i}];`),
    ...flipFlops.map(({ start }, i) => `  reg s${inputs.length + i} = 1'b${start};`),
    ...luts.map((lut, i) => `  wire s${first + i} = ${cone.has(first + i) ? asMultiplexers(lut) : asTable(lut)};`),
    ...[...domains].flatMap(([active, updates], i) => [
      `  wire clock${i} = ${active};`,
      `  reg was${i};`,
      '  initial begin',
      '    wait (powered);',
      '    forever begin',
      `      was${i} = clock${i};`,
      // Nothing has a delay, so the logic settles first, and a glitch is no edge.
      `      @(clock${i}) #0 if (clock${i} === 1'b1 && was${i} !== 1'b1) begin`,
      ...updates,
      '      end',
      '    end',
      '  end',
    ]),
    `  assign out = ${concatenation(outputs.map(({ driver }) => `s${driver}`))};`,
    'endmodule',
  ];
}

function asTable({ inputs, table }: Lut): string {
  const address = inputs.length === 0 ? '' : ` >> ${concatenation(inputs.map((input) => `s${input}`))}`;
  return tableLiteral(table, inputs.length) + address;
}

/** A shift gives x for any unknown pin. This gives x only if that pin matters, so a gated clock is low from the start. */
function asMultiplexers(lut: Lut, pins = lut.inputs.length, address = 0): string {
  if (pins === 0) return `1'b${(lut.table[address >> 5] >>> address) & 1}`;
  const [low, high] = [0, 1].map((value) => asMultiplexers(lut, pins - 1, address + (value << (pins - 1))));
  return low === high ? low : `(s${lut.inputs[pins - 1]} ? ${high} : ${low})`;
}
