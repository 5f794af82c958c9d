/** The settings of hard blocks, as the parameters of their primitives. */

import type { Bitstream } from '../bitstream/bitstream.ts';
import { ramLines } from '../bitstream/write-asc.ts';
import type { Site } from '../chip/chipdb.ts';
import { BLOCK_ENABLE, type LinkedBit, linkedSettings, PLL_CHOICES } from '../chip/primitives.ts';
import type { BitReader } from './bit-reader.ts';

export type Settings = Record<string, string>;

export interface BlockSettings {
  /** Undefined for a block that has no such bit, and is on whenever it is connected. */
  readonly isOn: boolean | undefined;
  readonly settings: Settings;
}

export const binary = (digits: string): string => `${digits.length}'b${digits}`;
const text = (value: string): string => `"${value}"`;

/** The settings that a block has in other tiles, as binary digits by name. */
function linkedBits(reader: BitReader, site: Site): Map<string, string> {
  const digitsOf = (bits: readonly LinkedBit[]): string =>
    bits
      .map(({ tile, setting }) => reader.setting(tile, setting))
      .reverse()
      .join('');
  return new Map(Array.from(linkedSettings(reader.chipdb, site), ([name, bits]) => [name, digitsOf(bits)]));
}

function ramSettings(reader: BitReader, { tile }: Site, bitstream: Bitstream): BlockSettings {
  const { die } = reader.chipdb;
  const upper = die.tiles[tile.id + die.width];
  // On the 1k the power bit is active low, and the ports have changed tiles.
  const is1k = die.name === '1k';
  const [writeTile, readTile] = is1k ? [tile, upper] : [upper, tile];
  const mode = (low: number): string =>
    String(reader.setting(upper, `RamConfig.CBIT_${low}`) + 2 * reader.setting(upper, `RamConfig.CBIT_${low + 1}`));
  const contents = ramLines(bitstream, die.rams.indexOf(tile)).map((line, row) => [
    `INIT_${row.toString(16).toUpperCase()}`,
    `256'h${line}`,
  ]);
  return {
    isOn: (reader.setting(tile, 'RamConfig.PowerUp') === 1) !== is1k,
    settings: {
      WRITE_MODE: mode(0),
      READ_MODE: mode(2),
      NEG_CLK_W: binary(String(reader.setting(writeTile, 'NegClk'))),
      NEG_CLK_R: binary(String(reader.setting(readTile, 'NegClk'))),
      ...Object.fromEntries(contents),
    },
  };
}

function pllSettings(bits: ReadonlyMap<string, string>, report: (problem: string) => void): BlockSettings {
  const isOn = bits.get('PLLTYPE')?.includes('1') === true;
  const settings: Settings = {};
  for (const [key, digits] of bits) {
    const [name, words] = PLL_CHOICES[key] ?? [key];
    const word = words?.[Number.parseInt(digits, 2)];
    if (isOn && words !== undefined && word === undefined) report(`has ${key} ${digits}, which has no known meaning`);
    settings[name] = word === undefined ? binary(digits) : text(word);
  }
  return { isOn, settings };
}

/** No bit holds these: each block answers at the address of its corner. */
function addressSettings({ type, tile }: Site): Settings {
  const isLeft = tile.x === 0;
  if (type.kind === 'spi') return { BUS_ADDR74: text(isLeft ? '0b0000' : '0b0010') };
  if (type.kind !== 'i2c') return {};
  return {
    BUS_ADDR74: text(isLeft ? '0b0001' : '0b0011'),
    I2C_SLAVE_INIT_ADDR: text(isLeft ? '0b1111100001' : '0b1111100010'),
  };
}

export function blockSettings(
  reader: BitReader,
  site: Site,
  bitstream: Bitstream,
  report: (problem: string) => void,
): BlockSettings {
  const { kind } = site.type;
  if (kind === 'ram') return ramSettings(reader, site, bitstream);
  const bits = linkedBits(reader, site);
  if (kind === 'pll') return pllSettings(bits, report);
  const enable = [...bits].find(([name]) => BLOCK_ENABLE.test(name))?.[1];
  // Lattice gives the oscillator's and the LED driver's numbers as strings.
  const literal = kind === 'hfOsc' || kind === 'rgba' ? (digits: string): string => text(`0b${digits}`) : binary;
  const own = [...bits].filter(([name]) => !BLOCK_ENABLE.test(name)).map(([name, digits]) => [name, literal(digits)]);
  // Nothing says that I2C and SPI are off without these bits, so one that is connected is shown in any case.
  const isOn = kind === 'i2c' || kind === 'spi' ? enable?.includes('1') || undefined : enable?.includes('1');
  return { isOn, settings: { ...addressSettings(site), ...Object.fromEntries(own) } };
}
