/** Sites and their settings, by the names of Lattice's primitives. */
import { type Chipdb, pinWire, type Site, type SiteKind } from './chipdb.ts';
import type { Tile } from './dies.ts';

/** The `type` of a circuit's cell on each kind of site. All five kinds of PLL take the one site. */
export const SITE_TYPE_NAMES: Readonly<Record<SiteKind, string>> = {
  logic: 'ICESTORM_LC',
  pad: 'SB_IO',
  globalBuffer: 'SB_GB',
  ram: 'SB_RAM40_4K',
  pll: 'SB_PLL40',
  warmBoot: 'SB_WARMBOOT',
  mac16: 'SB_MAC16',
  hfOsc: 'SB_HFOSC',
  lfOsc: 'SB_LFOSC',
  i2c: 'SB_I2C',
  spi: 'SB_SPI',
  i3c: 'SB_IO_I3C',
  ledda: 'SB_LEDDA_IP',
  rgba: 'SB_RGBA_DRV',
  spram: 'SB_SPRAM256KA',
};

/** Inputs that read 1 while their multiplexer is off. All others read 0. */
export const HIGH_WHEN_OPEN = new Set(['CEN', 'CE', 'RCLKE', 'WCLKE', 'CLOCK_ENABLE', 'OUTPUT_ENABLE']);

/** The LED driver's outputs, each tied to a pad. */
export const LED_PINS = ['RGB0', 'RGB1', 'RGB2'];

/** By the value of `PLLTYPE`. */
const PLL_VARIANTS: Readonly<Record<number, string>> = {
  2: 'SB_PLL40_PAD',
  3: 'SB_PLL40_CORE',
  4: 'SB_PLL40_2_PAD',
  6: 'SB_PLL40_2F_PAD',
  7: 'SB_PLL40_2F_CORE',
};

const FEEDBACK_PATHS: Readonly<Record<number, string>> = {
  0: 'DELAY',
  1: 'SIMPLE',
  2: 'PHASE_AND_DELAY',
  6: 'EXTERNAL',
};
const ADJUSTMENTS = ['FIXED', 'DYNAMIC'];
const PLL_OUTPUTS = ['GENCLK', 'GENCLK_HALF', 'SHIFTREG_90deg', 'SHIFTREG_0deg'];
/** By the database's name: the primitive's, and the words for its values. */
export const PLL_CHOICES: Readonly<Record<string, readonly [string, Readonly<Record<number, string>>]>> = {
  PLLTYPE: ['VARIANT', PLL_VARIANTS],
  FEEDBACK_PATH: ['FEEDBACK_PATH', FEEDBACK_PATHS],
  DELAY_ADJMODE_FB: ['DELAY_ADJUSTMENT_MODE_FEEDBACK', ADJUSTMENTS],
  DELAY_ADJMODE_REL: ['DELAY_ADJUSTMENT_MODE_RELATIVE', ADJUSTMENTS],
  PLLOUT_SELECT_A: ['PLLOUT_SELECT_PORTA', PLL_OUTPUTS],
  PLLOUT_SELECT_B: ['PLLOUT_SELECT_PORTB', PLL_OUTPUTS],
};

/** The settings that turn a block on, which its primitive has no parameter for. */
export const BLOCK_ENABLE = /^(SPRAM_EN|RGBA_DRV_EN|I2C_ENABLE|SPI_ENABLE)$/;

/** The UP5K's bits for the two pads of a tile: one for each strong pull-up, and then one that turns the usual one off. */
export const FIRST_RESISTOR_BIT = [36, 32];
export const STRONG_RESISTORS = ['3P3K', '6P8K', '10K'];

export interface LinkedBit {
  readonly tile: Tile;
  readonly setting: string;
}

/** The settings that a block has in other tiles, each from its lowest bit: `DIVF_0`, `DIVF_1`, … are one number. */
export function linkedSettings({ die, links }: Chipdb, site: Site): Map<string, LinkedBit[]> {
  const numbers = new Map<string, LinkedBit[]>();
  for (const [key, link] of Object.entries(links[site.id] ?? {})) {
    if (/^\d$/.test(link.name)) continue;
    const [, name, index] = /^(.*)_(\d+)$/.exec(key) ?? [key, key, '0'];
    const bits = numbers.get(name) ?? [];
    numbers.set(name, bits);
    bits[Number(index)] = {
      tile: die.tiles[link.tile],
      setting: `${site.type.kind === 'pll' ? 'PLL' : 'IpConfig'}.${link.name}`,
    };
  }
  return numbers;
}

/** The pad that is tied to a pin of a hard block: `PLLOUT_A`, `RGB0`, `PACKAGE_PIN`. */
export function padOf({ sites, links }: Chipdb, site: Site, pin: string): Site {
  const link = links[site.id][pin];
  const wire = pinWire(site, pin);
  const isIt = (pad: Site): boolean =>
    link ? pad.tile.id === link.tile && pad.z === Number(link.name) : pad.wires.includes(wire);
  return sites.find((pad) => pad.type.kind === 'pad' && isIt(pad)) as Site;
}

/** `X0/Y8/io1`, `X5/Y3/lc2` or `X0/Y5/mac16_0`, much as nextpnr names it. */
export function siteName({ tile, type: { kind }, z }: Site): string {
  const own = { pad: `io${z}`, logic: `lc${z}`, globalBuffer: 'gb', ram: 'ram' }[kind as string];
  return `X${tile.x}/Y${tile.y}/${own ?? `${kind.toLowerCase()}_${z}`}`;
}
