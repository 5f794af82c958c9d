/**
 * A self-checking testbench for Icarus Verilog: the user's source and a read-back get the same random inputs, and must
 * give the same outputs. It is the check of the reader, which the proof has to trust.
 */
import type { LutNetwork } from '../../core/logic/network.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import { shellWord } from '../../core/support/shell-word.ts';
import { concatenation, membersByWeight, sourcePorts, verilogIdentifier } from '../verilog-names.ts';
import { type Connection, checks } from './checks.ts';
import { inputRoles } from './input-roles.ts';
import { READ_BACK_MODULE, readBackModule } from './read-back-module.ts';
import { MODULE, type RunOptions, type Stimuli, schedule, stimuliOf } from './schedule.ts';
import { checkedSettings, compilerArguments, escapedPorts, type TestbenchSource } from './source-facts.ts';

export interface TestbenchOptions extends TestbenchSource, RunOptions {
  /** Where the testbench will be, for the command in its header. */
  readonly path?: string;
}

export function writeTestbench(network: LutNetwork, options: TestbenchOptions = {}): string {
  if (network.outputs.length === 0) throw new FramewiseError('the design has no output for a testbench to compare');
  const top = options.top ?? network.name;
  const hasImplicitClock = network.flipFlops.some(({ clock }) => clock === undefined);
  const inputNames = [...network.inputs, ...(hasImplicitClock ? ['clock'] : [])];
  const stimuli = stimuliOf(inputNames, [...inputRoles(network), 'clock']);
  const ports = sourcePorts(
    { inputs: inputNames, outputs: network.outputs.map(({ name }) => name) },
    escapedPorts(options),
  );
  const connections = (direction: 'input' | 'output', bitOf: (member: number) => string): Connection[] =>
    ports
      .filter((port) => port.direction === direction)
      .map((port) => ({ name: port.name, bits: membersByWeight(port).map(bitOf) }));
  const inputs = connections('input', (member) => stimuli.bits[member]);
  const outputs = connections('output', (member) => `out[${member}]`);
  const parameters = checkedSettings(options.parameters).map(([name, value]) => `.${name}(${value})`);
  const pins = [
    ...inputs.map(({ name, bits }) => `    .${verilogIdentifier(name)}(${concatenation(bits)})`),
    ...outputs.map(({ name }, port) => `    .${verilogIdentifier(name)}(source${port})`),
  ];
  const width = (names: readonly string[]): string => `[${Math.max(1, names.length) - 1}:0]`;
  const lines = [
    ...header(top, stimuli, options),
    '`timescale 1ns / 1ps',
    ...checkedSettings(options.defines).map(([name, value]) => `\`define ${name} ${value}`),
    '',
    '`begin_keywords "1800-2012"',
    `module ${MODULE};`,
    `  reg ${width(stimuli.names.clocks)} clocks;`,
    `  reg ${width(stimuli.names.resets)} resets; // 1 is asserted`,
    `  reg ${width(stimuli.names.data)} data;`,
    '  reg powered = 0, comparing = 0, finished = 0;',
    '  integer cycle = 0, cycles, seed, power_up, seen = 0;',
    '',
    `  wire ${width(network.outputs.map(({ name }) => name))} out;`,
    ...outputs.flatMap(({ bits }, port) => [
      `  wire ${width(bits)} source${port}, read_back${port};`,
      `  reg ${width(bits)} unseen${port};`,
      `  assign read_back${port} = ${concatenation(bits)};`,
    ]),
    '',
    `  ${verilogIdentifier(top)} ${parameters.length > 0 ? `#(${parameters.join(', ')}) ` : ''}source (`,
    pins.join(',\n'),
    '  );',
    `  ${READ_BACK_MODULE} read_back (powered, ${concatenation([...stimuli.bits, ...(hasImplicitClock ? [] : ["1'b0"])])}, out);`,
    '',
    ...checks(inputs, outputs),
    '',
    ...schedule(network, stimuli, options),
    'endmodule',
    '',
    ...readBackModule(network),
    '`end_keywords',
  ];
  return `${lines.join('\n')}\n`;
}

function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`.trimEnd();
}

/** The line of shell that compiles and runs it. */
export function testbenchCommand(options: TestbenchOptions): string {
  const { language, words } = compilerArguments(options);
  const path = shellWord(options.path ?? 'testbench.v');
  return `iverilog ${language} -s ${MODULE} -o testbench.vvp ${path} ${words} && vvp -N testbench.vvp`;
}

function header(top: string, { names }: Stimuli, options: TestbenchOptions): string[] {
  const { assumptions = [] } = options;
  return [
    `Runs the module ${top} beside the circuit that was read back from its configuration. Written by Framewise.`,
    '',
    `  ${testbenchCommand(options)}`,
    '',
    'This file comes first, for its macros. Run vvp where the files of $readmemh and $readmemb are found.',
    'It prints PASS, or ends with status 1 at the first difference. Bits that the source leaves x or z are not compared.',
    'Options of vvp, after the file: +cycles=N  +seed=N  +vcd (writes testbench.vcd)',
    '  +power_up=N compares N cycles before the first reset, for a source that gives every register a start value.',
    '',
    `Clocks: ${names.clocks.join(', ') || 'none'}`,
    `Held as resets: ${names.resets.join(', ') || 'none'}`,
    ...assumptions.map(
      (assumption) => `Assumed in reading the source, and so a possible cause of a difference: ${assumption}`,
    ),
  ].map(comment);
}
