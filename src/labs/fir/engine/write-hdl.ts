/**
 * One mode as Verilog-2001 or VHDL-93. The top, `fir`, holds the delay line; `fir_reconfigurable` is all that differs
 * between modes; `fir_static` adds up its ports. The output is combinational: y = c0·x + c1·x[−1] + …
 */
import { signedDigits } from './area.ts';
import type { FilterCircuit, FilterNode } from './circuits.ts';

/** How a language spells the value of a node. `resized` is a node at the width of the one being computed. */
interface Syntax {
  zero: string;
  slice(bus: string, index: number, bits: number): string;
  resized(node: number, bits: number): string;
  shifted(operand: string, shift: number): string;
}

function expression(node: FilterNode, syntax: Syntax): string {
  const { bits } = node;
  switch (node.kind) {
    case 'zero':
      return syntax.zero;
    case 'tap':
      return syntax.slice('taps', node.delay, bits);
    case 'port':
      return syntax.slice('ports', node.port, bits);
    case 'add':
      return `${syntax.resized(node.left, bits)} + ${syntax.resized(node.right, bits)}`;
    case 'multiply': {
      const operand = syntax.resized(node.operand, bits);
      const terms = signedDigits(node.coefficient).map(({ shift, isNegative }, i) => {
        const sign = isNegative ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
        return sign + (shift === 0 ? operand : syntax.shifted(operand, shift));
      });
      return terms.join('');
    }
  }
}

function remark(node: FilterNode, marker: string): string {
  return node.kind === 'multiply' ? ` ${marker} times ${node.coefficient}` : '';
}

function heading(marker: string, mode: number, { taps, inputBits }: FilterCircuit): string[] {
  return [
    `${marker} Mode ${mode} of a multi-mode FIR filter of ${taps} taps on signed ${inputBits}-bit samples, written by Framewise.`,
    `${marker} y = c0 * x + c1 * (x one clock ago) + ..., with no latency. The delay line starts at zero.`,
  ];
}

const VERILOG: Syntax = {
  zero: '0',
  slice: (bus, index, bits) => `${bus}[${(index + 1) * bits - 1}:${index * bits}]`,
  resized: (node) => `n${node}`,
  shifted: (operand, shift) => `(${operand} <<< ${shift})`,
};

export function writeFilterVerilog(circuit: FilterCircuit, mode: number): string {
  const { taps, inputBits, outputBits, portBits, ports } = circuit;
  const [tapRange, portRange] = [taps * inputBits, ports.length * portBits].map((bits) => `[${bits - 1}:0]`);
  const delayedRange = `[${(taps - 1) * inputBits - 1}:0]`;
  const output = `output signed [${outputBits - 1}:0] y`;
  const wires = (nodes: readonly FilterNode[]): string[] =>
    nodes.map(
      (node, i) => `  wire signed [${node.bits - 1}:0] n${i} = ${expression(node, VERILOG)};${remark(node, '//')}`,
    );
  const delayLine = [
    `  reg ${delayedRange} delayed = 0;`,
    `  wire ${tapRange} taps = {delayed, x};`,
    `  always @(posedge clk) delayed <= taps${delayedRange};`,
  ];
  return [
    ...heading('//', mode, circuit),
    `module fir(input clk, input signed [${inputBits - 1}:0] x, ${output});`,
    ...(taps > 1 ? delayLine : [`  wire ${tapRange} taps = x;`]),
    `  wire ${portRange} ports;`,
    '  fir_reconfigurable reconfigurable_section(.taps(taps), .ports(ports));',
    '  fir_static static_section(.ports(ports), .y(y));',
    'endmodule',
    '',
    `module fir_reconfigurable(input ${tapRange} taps, output ${portRange} ports);`,
    ...wires(circuit.reconfigurable),
    ...ports.map(({ node }, port) => `  assign ${VERILOG.slice('ports', port, portBits)} = n${node};`),
    'endmodule',
    '',
    `module fir_static(input ${portRange} ports, ${output});`,
    ...wires(circuit.static),
    `  assign y = n${circuit.static.length - 1};`,
    'endmodule',
    '',
  ].join('\n');
}

const VHDL: Syntax = {
  zero: "(others => '0')",
  slice: (bus, index, bits) => `${bus}(${(index + 1) * bits - 1} downto ${index * bits})`,
  resized: (node, bits) => `resize(n${node}, ${bits})`,
  shifted: (operand, shift) => `shift_left(${operand}, ${shift})`,
};

export function writeFilterVhdl(circuit: FilterCircuit, mode: number): string {
  const { taps, inputBits, outputBits, portBits, ports } = circuit;
  const signed = (bits: number): string => `signed(${bits - 1} downto 0)`;
  const [tapType, portType] = [signed(taps * inputBits), signed(ports.length * portBits)];
  const entity = (name: string, portList: string, signals: string[], body: string[]): string[] => [
    '',
    'library ieee;',
    'use ieee.std_logic_1164.all;',
    'use ieee.numeric_std.all;',
    '',
    `entity ${name} is`,
    `  port (${portList});`,
    'end entity;',
    '',
    `architecture rtl of ${name} is`,
    ...signals.map((signal) => `  signal ${signal};`),
    'begin',
    ...body.map((line) => `  ${line}`),
    'end architecture;',
  ];
  const section = (name: string, portList: string, nodes: readonly FilterNode[], ending: string[]): string[] =>
    entity(
      name,
      portList,
      nodes.map(({ bits }, i) => `n${i} : ${signed(bits)}`),
      [...nodes.map((node, i) => `n${i} <= ${expression(node, VHDL)};${remark(node, '--')}`), ...ending],
    );
  const delayedBits = (taps - 1) * inputBits;
  const delayLine = [
    'taps <= delayed & x;',
    'process (clk) begin',
    `  if rising_edge(clk) then delayed <= ${VHDL.slice('taps', 0, delayedBits)}; end if;`,
    'end process;',
  ];
  const output = `y : out ${signed(outputBits)}`;
  return [
    ...heading('--', mode, circuit),
    ...section(
      'fir_reconfigurable',
      `taps : in ${tapType}; ports : out ${portType}`,
      circuit.reconfigurable,
      ports.map(({ node }, port) => `${VHDL.slice('ports', port, portBits)} <= ${VHDL.resized(node, portBits)};`),
    ),
    ...section('fir_static', `ports : in ${portType}; ${output}`, circuit.static, [
      `y <= ${VHDL.resized(circuit.static.length - 1, outputBits)};`,
    ]),
    ...entity(
      'fir',
      `clk : in std_logic; x : in ${signed(inputBits)}; ${output}`,
      [
        ...(taps > 1 ? [`delayed : ${signed(delayedBits)} := ${VHDL.zero}`] : []),
        `taps : ${tapType}`,
        `ports : ${portType}`,
      ],
      [
        ...(taps > 1 ? delayLine : ['taps <= x;']),
        'reconfigurable_section : entity work.fir_reconfigurable port map (taps => taps, ports => ports);',
        'static_section : entity work.fir_static port map (ports => ports, y => y);',
      ],
    ),
    '',
  ].join('\n');
}
