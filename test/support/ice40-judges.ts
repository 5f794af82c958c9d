/** Outside judges of what we make of an iCE40 bitstream. They share nothing with the engine. */
import { readFileSync } from 'node:fs';
import { runIcarus } from './icarus.ts';
import { type BuiltDesign, type Port, sharedWith, tool } from './icestorm.ts';

export interface TextDifference {
  readonly frames: number;
  readonly flips: number;
  readonly ramFlips: number;
  /** By `KIND X Y`. */
  readonly flipsByTile: Record<string, number>;
}

/** The tiles along the top and bottom have their rows in this order, from the chip's edge inward. */
const END_ROWS = [14, 15, 13, 12, 10, 11, 9, 8, 6, 7, 5, 4, 2, 3, 1, 0];
const SIZES: Record<string, [lastX: number, lastY: number, upperY: number]> = {
  '1k': [13, 17, 9],
  '5k': [25, 31, 21],
  '8k': [33, 33, 17],
};

/** Compares two texts of `iceunpack`. */
export function textDifference(textA: string, textB: string): TextDifference {
  const [a, b] = [textA, textB].map(
    (text) =>
      new Map(
        text
          .split('\n.')
          .map((block) => block.trim().split('\n'))
          .map(([head, ...rows]) => [head, rows]),
      ),
  );
  const [lastX, lastY, upperY] = SIZES[textA.split(/^\.device (\w+)/m, 2)[1]];
  const frames = new Set<string>();
  const flipsByTile: Record<string, number> = {};
  let [flips, ramFlips] = [0, 0];
  const differing = (x: string, y: string, base: string): number =>
    (BigInt(base + x) ^ BigInt(base + y)).toString(2).replaceAll('0', '').length;
  for (const head of new Set([...a.keys(), ...b.keys()])) {
    const [command, ...numbers] = head.split(' ');
    const [x, y] = numbers.map(Number);
    const [rowsA, rowsB] = [a.get(head), b.get(head)];
    if (rowsA === undefined || rowsB === undefined) {
      if (command !== 'extra_bit') throw new Error(`only one text has .${head}`);
      frames.add(`${numbers[0]} ${numbers[2]}`);
      flips++;
    } else if (command === 'ram_data') {
      for (const [row, line] of rowsA.entries()) ramFlips += differing(line, rowsB[row], '0x');
    } else if (command.endsWith('_tile')) {
      for (const [row, line] of rowsA.entries()) {
        const count = differing(line, rowsB[row], '0b');
        if (count === 0) continue;
        const isUpper = y >= upperY;
        const within = y === 0 || y === lastY ? END_ROWS.indexOf(row) : isUpper ? 15 - row : row;
        frames.add(`${(2 * x > lastX ? 2 : 0) + Number(isUpper)} ${16 * (isUpper ? lastY - y : y) + within}`);
        flips += count;
        const tile = head.replace('_tile', '');
        flipsByTile[tile] = (flipsByTile[tile] ?? 0) + count;
      }
    }
  }
  return { frames: frames.size, flips, ramFlips, flipsByTile };
}

/** The type and the parameters of the PLL in a Verilog text. */
export function pllOf(verilog: string): Record<string, string> | undefined {
  const [, type, list] = /(SB_PLL40_\w+) #\((.*?)\n\s*\) /s.exec(verilog) ?? [];
  return type === undefined
    ? undefined
    : { type, ...Object.fromEntries(Array.from(list.matchAll(/\.(\w+)\((.*?)\)/g), (match) => match.slice(1))) };
}

export function iceboxVerilog(asc: string): string {
  return tool('icebox_vlog', '-s', asc);
}

export function cellModels(): string {
  return readFileSync(sharedWith('yosys', 'yosys/ice40/cells_sim.v') as string, 'utf8');
}

const WITHOUT_MODEL = /^module (SB_(?:PLL40\w+|[HL]FOSC|RGBA_DRV|I2C|SPI|LEDDA_IP|WARMBOOT))\b.*?(?=^endmodule)/gms;

/**
 * Yosys has no behaviour for these blocks, so they get one that shows their wiring: a clock output follows a clock, and
 * any other is the parity of its own choice of the inputs and the parameters.
 */
function standIn(declaration: string, type: string): string {
  const pins = (direction: string): string[] =>
    Array.from(
      declaration.matchAll(new RegExp(`^\\s*${direction}\\s+(?:\\[\\d+:0\\]\\s*)?(\\w+)`, 'gm')),
      ([, pin]) => pin,
    );
  const parameters = Array.from(declaration.matchAll(/parameter (\w+) = (")?/g), ([, name, isText]) =>
    isText ? name : `8'(${name})`,
  );
  const reference = type.endsWith('_PAD') ? 'PACKAGEPIN' : 'REFERENCECLK';
  const clocks: [RegExp, string][] = [
    [/^PLLOUT.*B$/, `bench.oscillators[0]`],
    [/^PLLOUT/, reference],
    [/^CLKHF$/, 'bench.oscillators[0]'],
    [/^CLKLF$/, 'bench.oscillators[1]'],
  ];
  const outputs = pins('output').map(
    (pin, index) => `assign ${pin} = ${clocks.find(([name]) => name.test(pin))?.[1] ?? `digest[${index}]`};`,
  );
  // A bit's 0 stands for an open input too.
  return `${declaration}
    wire [1023:0] seen = {${[...parameters, ...pins('input')].join(', ')}};
    bit [1023:0] known;
    bit [63:0] digest;
    always begin
      known = seen;
      digest = 0;
      for (int word = 0; word < 16; word++) begin
        digest = (digest ^ known[64 * word +: 64]) * 64'h9e3779b97f4a7c15;
        digest = digest ^ (digest >> 32);
      end
      @(seen);
    end
    ${outputs.join('\n')}
    // The bench compares this, which also shows blocks without a data output.
    always @(digest) #1 bench.${type.startsWith('SB_PLL') ? 'SB_PLL' : type}[bench.sideOf($sformatf("%m"))] = digest;
  `;
}

const TRACED = ['SB_PLL', 'SB_HFOSC', 'SB_LFOSC', 'SB_RGBA_DRV', 'SB_I2C', 'SB_SPI', 'SB_LEDDA_IP', 'SB_WARMBOOT'];
const ROUNDS = 600;
/** Falling-edge registers take whatever is there at time 0, so they get time to be written properly. */
const WARM_UP = 60;

function benchOf(ports: readonly Port[]): string {
  const range = ({ width }: Port): string => `[${width - 1}:0]`;
  const driven = ports.filter(({ direction }) => direction !== 'output');
  const watched = ports.filter(({ direction }) => direction !== 'input');
  const clocks = [
    'oscillators[0]',
    'oscillators[1]',
    ...driven.filter(({ name }) => name.startsWith('clk')).map(({ name }) => name),
  ];
  const all = (side: string): string => `{${watched.map(({ name }) => `${name}_${side}`).join(', ')}}`;
  const bits = watched.reduce((sum, { width }) => sum + width, 0);
  const instance = (type: string, side: string): string =>
    `${type} ${side} (${ports.map(({ name, direction }) => `.${name}(${name}${direction === 'input' ? '' : `_${side}`})`).join(', ')});`;
  return `module bench;
    reg [1:0] oscillators = 0;
    ${TRACED.map((type) => `bit [63:0] ${type} [0:1];`).join('\n')}
    function integer sideOf(input string path); sideOf = path[6] == "b"; endfunction
    ${driven.map((port) => `reg ${range(port)} ${port.name} = 0;`).join('\n')}
    ${watched.map((port) => `wire ${range(port)} ${port.name}_a, ${port.name}_b;`).join('\n')}
    ${watched.flatMap(({ name, direction }) => (direction === 'inout' ? `assign (pull0, pull1) ${name}_a = ${name}, ${name}_b = ${name};` : [])).join('\n')}
    ${instance('top', 'a')}
    ${instance('chip', 'b')}
    wire [${bits - 1}:0] expected = ${all('a')}, found = ${all('b')};
    reg [${bits - 1}:0] was0 = 0, was1 = 0;
    integer seed = 40, round, mismatches = 0;
    task compare;
      #10;
      if (round >= ${WARM_UP}) begin
        for (int i = 0; i < ${bits}; i++) begin
          if (expected[i] !== 1'bx && expected[i] !== found[i]) mismatches++;
          if (expected[i] === 1'b0) was0[i] = 1;
          if (expected[i] === 1'b1) was1[i] = 1;
        end
        ${TRACED.map((type) => `if (${type}[0] != ${type}[1]) mismatches++;`).join('\n')}
      end
    endtask
    initial begin
      #10;
      for (round = 0; round < ${ROUNDS}; round++) begin
        ${driven.flatMap(({ name }) => (clocks.includes(name) ? [] : `${name} = $random(seed) >> 8;`)).join('\n')}
        compare;
        ${clocks.map((clock) => `if ($random(seed) & 768) begin ${clock} = !${clock}; compare; end`).join('\n')}
      end
      $display("%0d %b", mismatches, was0 & was1);
    end
  endmodule`;
}

export interface Simulation {
  readonly mismatches: number;
  /** The output bits of the source that never took both values, and so were hardly compared. */
  readonly idleBits: number;
}

/** Runs the source and a module `chip` side by side on random inputs and clocks, in Icarus with Yosys's cells. */
export function simulateBeside({ source, ports }: BuiltDesign, chip: string): Simulation {
  const cells = cellModels().replace(WITHOUT_MODEL, standIn);
  const sources = {
    'cells.v': cells,
    'top.v': readFileSync(source, 'utf8'),
    'chip.v': chip,
    'bench.v': benchOf(ports),
  };
  const [mismatches, toggled] =
    runIcarus(sources, '-g2012', '-s', 'bench', '-DNO_ICE40_DEFAULT_ASSIGNMENTS').at(-1)?.split(' ') ?? [];
  return { mismatches: Number(mismatches), idleBits: toggled.replaceAll('1', '').length };
}
