/** Writes a LUT network as one Verilog-2001 module that needs no cell library: each LUT is its table, shifted by its pins. */
import { firstLutSignal, type LutNetwork } from '../core/logic/network.ts';
import { tableLiteral } from './table-literal.ts';
import { concatenation, declarePorts, VerilogScope } from './verilog-names.ts';

/** A clock that logic makes leaves x at time 0, which a simulator takes for an edge, while the data are still x too. */
export const DEFINE_RUNNING = [
  '`ifdef SYNTHESIS',
  "  `define FRAMEWISE_RUNNING 1'b1",
  '`else',
  '  `define FRAMEWISE_RUNNING $realtime > 0',
  '`endif',
];

export function writeVerilog(network: LutNetwork): string {
  const { inputs, outputs, flipFlops, luts } = network;
  const scope = new VerilogScope();
  const names = { inputs, outputs: outputs.map(({ name }) => name) };
  const ports = declarePorts(
    scope,
    network.name,
    names,
    flipFlops.some(({ clock }) => clock === undefined),
  );
  const signals = [...ports.inputs, ...[...flipFlops, ...luts].map(({ name }) => scope.claim(name))];
  const hasDerivedClock = flipFlops.some(({ clock }) => clock !== undefined && clock >= inputs.length);
  const guard = hasDerivedClock ? 'if (`FRAMEWISE_RUNNING) ' : '';
  const lines = [
    ...ports.header,
    ...flipFlops.map(({ start }, i) => `  reg ${signals[inputs.length + i]} = 1'b${start};`),
    ...luts.map((lut, i) => {
      const address = lut.inputs.length === 0 ? '' : ` >> ${concatenation(lut.inputs.map((input) => signals[input]))}`;
      return `  wire ${signals[firstLutSignal(network) + i]} = ${tableLiteral(lut.table, lut.inputs.length)}${address};`;
    }),
    ...(hasDerivedClock ? DEFINE_RUNNING : []),
    ...flipFlops.map(({ data, clock, edge }, i) => {
      const event = `${edge === 'rising' ? 'posedge' : 'negedge'} ${clock === undefined ? ports.clock : signals[clock]}`;
      return `  always @(${event}) ${guard}${signals[inputs.length + i]} <= ${signals[data]};`;
    }),
    ...(hasDerivedClock ? ['`undef FRAMEWISE_RUNNING'] : []),
    ...outputs.map(({ driver }, i) => `  assign ${ports.outputs[i]} = ${signals[driver]};`),
    'endmodule',
  ];
  return `${lines.join('\n')}\n`;
}
