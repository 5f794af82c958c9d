/** The Lehmer decoder as Verilog-2001, one gate a line. */

import { concatenation } from '../../../formats/verilog-names.ts';
import { DECODER_STAGES, type Decoder, type DecoderStage, type GateKind } from './decoder.ts';

const EXPRESSIONS: Record<GateKind, (...inputs: string[]) => string> = {
  not: (a) => `~${a}`,
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  xor: (a, b) => `${a} ^ ${b}`,
  majority: (a, b, c) => `${a} & ${b} | ${c} & (${a} | ${b})`,
};

const HEADINGS: Record<DecoderStage, string> = {
  compare: 'For each two pins, whether the earlier has the greater select.',
  count: 'For each pin, how many later ones are smaller: a digit of the Lehmer code.',
  merge: 'Pairs of digits, merged into binary.',
};

export function writeDecoderVerilog({ lutSize, selectBits, gates, outputs }: Decoder): string {
  const names = new Map(gates.map(({ output }, gate) => [output, `g${gate}`]));
  const name = (wire: number): string =>
    names.get(wire) ?? `select${Math.floor(wire / selectBits)}[${wire % selectBits}]`;
  const lines = [
    `// Regenerates addresses 0 to ${outputs.length - 1} of a ${lutSize}-LUT from the crossbar selects of the next one, in ${gates.length} gates.`,
    '// Written by Framewise, after Abdelhadi and Lemieux.',
    '',
    'module lehmer_decoder (',
    ...Array.from({ length: lutSize }, (_, pin) => `  input wire [${selectBits - 1}:0] select${pin},`),
    `  output wire [${outputs.length - 1}:0] bits`,
    ');',
    ...DECODER_STAGES.flatMap((stage) => {
      const assignments = gates
        .filter((gate) => gate.stage === stage)
        .map(({ kind, inputs, output }) => `  wire ${name(output)} = ${EXPRESSIONS[kind](...inputs.map(name))};`);
      return assignments.length === 0 ? [] : [`  // ${HEADINGS[stage]}`, ...assignments, ''];
    }),
    `  assign bits = ${concatenation(outputs.map(name))};`,
    'endmodule',
  ];
  return `${lines.join('\n')}\n`;
}
