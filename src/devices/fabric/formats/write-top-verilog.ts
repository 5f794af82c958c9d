/** The module that makes `fabric` one design: it ties the configuration to its bits, and the pads to its ports. */

import { concatenation, declarePorts, VerilogScope } from '../../../formats/verilog-names.ts';
import type { Configuration } from '../bits/configuration.ts';
import { fabricOf } from '../fabric.ts';

export function writeTopVerilog({ fabric, labels, bits }: Configuration): string {
  const { floorplan, layout } = fabricOf(fabric);
  const scope = new VerilogScope();
  const names = { inputs: labels.inputs.map(({ name }) => name), outputs: labels.outputs.map(({ name }) => name) };
  const ports = declarePorts(scope, 'top', names, labels.implicitClock !== undefined);
  const [configuration, padIn, padOut, padDrives, chip] = [
    'configuration',
    'pad_in',
    'pad_out',
    'pad_drives',
    'chip',
  ].map((name) => scope.claim(name));
  const onPad = new Array<string>(floorplan.padCount).fill("1'b0");
  for (const [i, { pad }] of labels.inputs.entries()) onPad[pad] = ports.inputs[i];
  if (labels.implicitClock !== undefined && ports.clock !== undefined) onPad[labels.implicitClock] = ports.clock;
  const frames = layout.frames.map(({ address, kind, firstByte, byteCount }, frame) => {
    const bytes = Array.from(bits.subarray(firstByte, firstByte + byteCount), (byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return `    ${8 * byteCount}'h${bytes.reverse().join('')}${frame > 0 ? ',' : ' '} // ${address} ${kind}`;
  });
  const pads = `[${floorplan.padCount - 1}:0]`;
  const lines = [
    '// A design as a configuration of the FPGA in fabric.v. Written by Framewise.',
    '',
    ...ports.header,
    '  // One frame a line, from the last to the first.',
    `  wire [${8 * layout.byteCount - 1}:0] ${configuration} = {`,
    ...frames.reverse(),
    '  };',
    `  wire ${pads} ${padIn} = ${concatenation(onPad, 8)};`,
    `  wire ${pads} ${padOut}, ${padDrives};`,
    '',
    `  fabric ${chip} (.configuration(${configuration}), .pad_in(${padIn}), .pad_out(${padOut}), .pad_drives(${padDrives}));`,
    '',
    ...labels.outputs.map(
      ({ pad }, i) => `  assign ${ports.outputs[i]} = ${padDrives}[${pad}] ? ${padOut}[${pad}] : 1'bz;`,
    ),
    'endmodule',
  ];
  return `${lines.join('\n')}\n`;
}
