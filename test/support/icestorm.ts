/** Bitstreams made by Debian's Yosys, nextpnr-ice40 and icepack, and IceStorm's own account of them. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DieName } from '../../src/devices/ice40/chip/dies.ts';
import { findOnPath, scratchFolder } from './outside.ts';

export interface Ice40Design {
  /** Of a file in test/fixtures/ice40, whose top module is `top`. */
  readonly name: string;
  readonly part: string;
  readonly die: DieName;
  readonly package: string;
  /** For ports that need a certain pin. Others take the package's pins in turn. */
  readonly pins?: Readonly<Record<string, string>>;
  readonly options?: Readonly<Record<string, string>>;
  /** Pins that no other port may take. */
  readonly reserved?: readonly string[];
  /** Every this many pins, so that pads with different clocks share no tile. */
  readonly stride?: number;
  /** Not for all, since Yosys 0.23 then rewrites the multipliers that a design instantiates. */
  readonly infersMultipliers?: boolean;
  /** How many output bits never change. */
  readonly constantBits?: number;
}

const RGB_PINS = ['39', '40', '41'];

export const ICE40_DESIGNS: readonly Ice40Design[] = [
  { name: 'counter', part: 'hx1k', die: '1k', package: 'tq144' },
  { name: 'flops', part: 'lp1k', die: '1k', package: 'cm81' },
  { name: 'memories', part: 'hx1k', die: '1k', package: 'vq100' },
  { name: 'pads', part: 'hx1k', die: '1k', package: 'tq144', pins: { clk: '21' }, stride: 3, constantBits: 2 },
  { name: 'pll', part: 'hx1k', die: '1k', package: 'tq144', reserved: ['49', '50'] },
  { name: 'fifo', part: 'hx8k', die: '8k', package: 'ct256' },
  { name: 'mixer', part: 'lp8k', die: '8k', package: 'cm225' },
  {
    name: 'video',
    part: 'hx4k',
    die: '8k',
    package: 'tq144:4k',
    pins: { clk: '49', pixel: '2' },
    reserved: ['1', '52'],
  },
  { name: 'mac', part: 'up5k', die: '5k', package: 'sg48', reserved: RGB_PINS },
  { name: 'product', part: 'up5k', die: '5k', package: 'sg48', reserved: RGB_PINS, infersMultipliers: true },
  { name: 'spram', part: 'up5k', die: '5k', package: 'sg48', reserved: RGB_PINS },
  { name: 'lamp', part: 'up5k', die: '5k', package: 'sg48', pins: { 'rgb[0]': '39', 'rgb[1]': '40', 'rgb[2]': '41' } },
  {
    name: 'serial',
    part: 'up5k',
    die: '5k',
    package: 'sg48',
    pins: { clk: '35', sda: '23' },
    options: { sda: '-pullup_resistor 3P3K' },
    reserved: ['37', ...RGB_PINS],
  },
];

export interface Port {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly width: number;
}

export interface BuiltDesign extends Ice40Design {
  /** Paths. */
  readonly source: string;
  readonly pcf: string;
  readonly asc: string;
  readonly bin: string;
  readonly ports: readonly Port[];
}

export function tool(command: string, ...args: string[]): string {
  return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });
}

/** A file that a tool's package puts under `share`. */
export function sharedWith(command: string, ...paths: string[]): string | undefined {
  const program = findOnPath(command);
  return program && paths.map((path) => join(dirname(program), '..', 'share', path)).find(existsSync);
}

export function chipdbPath(die: DieName): string | undefined {
  return sharedWith('icepack', `fpga-icestorm/chipdb/chipdb-${die}.txt`, `icebox/chipdb-${die}.txt`);
}

function pcfOf(
  { die, package: name, pins = {}, options = {}, reserved = [], stride = 1 }: Ice40Design,
  ports: readonly Port[],
): string {
  const table = readFileSync(chipdbPath(die) as string, 'latin1')
    .split(`.pins ${name}\n`, 2)[1]
    .split('\n\n', 1)[0];
  const taken = [...reserved, ...Object.values(pins)];
  const free = table
    .split('\n')
    .map((line) => line.split(' '))
    .sort(([, ...a], [, ...b]) => a.join().localeCompare(b.join(), 'en', { numeric: true }))
    .map(([pin]) => pin)
    .filter((pin, index) => index % stride === 0 && !taken.includes(pin));
  return ports
    .flatMap(({ name, width }) => (width === 1 ? [name] : Array.from({ length: width }, (_, bit) => `${name}[${bit}]`)))
    .map((port) => `set_io ${options[port] ?? ''} ${port} ${pins[port] ?? free.shift()}\n`)
    .join('');
}

function build(design: Ice40Design, source: string, folder: string): void {
  const [json, pcf, asc, bin] = ['json', 'pcf', 'asc', 'bin'].map((type) => join(folder, `${design.name}.${type}`));
  tool('yosys', '-q', '-p', `synth_ice40 -top top${design.infersMultipliers ? ' -dsp' : ''}`, '-o', json, source);
  const declared: Record<string, Pick<Port, 'direction'> & { bits: unknown[] }> = JSON.parse(readFileSync(json, 'utf8'))
    .modules.top.ports;
  const ports = Object.entries(declared).map(([name, { direction, bits }]) => ({
    name,
    direction,
    width: bits.length,
  }));
  writeFileSync(join(folder, 'ports.json'), JSON.stringify(ports));
  writeFileSync(pcf, pcfOf(design, ports));
  const chip = [`--${design.part}`, '--package', design.package.replace(':4k', '')];
  tool(
    'nextpnr-ice40',
    '-q',
    ...chip,
    '--json',
    json,
    '--pcf',
    pcf,
    '--asc',
    asc,
    '--seed',
    '1',
    '--timing-allow-fail',
  );
  tool('icepack', asc, bin);
}

/** Builds are kept in the temporary folder by what they are made of, so that test files and later runs share them. */
export function builtDesign(name: string): BuiltDesign {
  const design = ICE40_DESIGNS.find((known) => known.name === name) as Ice40Design;
  const source = fileURLToPath(new URL(`../fixtures/ice40/${name}.v`, import.meta.url));
  const key = createHash('sha256').update(readFileSync(source)).update(JSON.stringify(design)).digest('hex');
  const cache = join(tmpdir(), `framewise-ice40-${userInfo().uid}`);
  const folder = join(cache, `${name}-${key.slice(0, 16)}`);
  if (!existsSync(folder)) {
    mkdirSync(cache, { recursive: true });
    const staging = mkdtempSync(join(cache, 'building-'));
    try {
      build(design, source, staging);
      renameSync(staging, folder);
    } catch (error) {
      rmSync(staging, { recursive: true });
      // Another test file may have got there first.
      if (!existsSync(folder)) throw error;
    }
  }
  const [pcf, asc, bin] = ['pcf', 'asc', 'bin'].map((type) => join(folder, `${name}.${type}`));
  return { ...design, source, pcf, asc, bin, ports: JSON.parse(readFileSync(join(folder, 'ports.json'), 'utf8')) };
}

export function iceunpack(bin: string): string {
  return tool('iceunpack', bin);
}

/** The path of the `.bin` that `icepack` makes of a text. */
export function icepack(asc: string, ...flags: string[]): string {
  const from = join(scratchFolder(), 'design.asc');
  const to = `${from}.bin`;
  writeFileSync(from, asc);
  tool('icepack', ...flags, from, to);
  return to;
}
