/** The sites, by the names of Lattice's primitives. */
import { type Chipdb, pinWire, type Site, type SiteKind } from './chipdb.ts';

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
export const PLL_VARIANTS: Readonly<Record<number, string>> = {
  2: 'SB_PLL40_PAD',
  3: 'SB_PLL40_CORE',
  4: 'SB_PLL40_2_PAD',
  6: 'SB_PLL40_2F_PAD',
  7: 'SB_PLL40_2F_CORE',
};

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
