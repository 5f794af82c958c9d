/** Pads and hard blocks as instances of Lattice's primitives, as Yosys's `cells_sim.v` declares them. */
import type { BlockCell } from '../../../core/netlist/circuit.ts';
import { concatenation } from '../../../formats/verilog-names.ts';
import type { Site } from '../chip/chipdb.ts';
import { HIGH_WHEN_OPEN, LED_PINS } from '../chip/primitives.ts';

type Named = Record<string, string>;

export interface Instance {
  readonly type: string;
  readonly parameters: Named;
  /** An expression for each pin, or for each bit of a bus as `RDATA_3`. Undefined for an output that is left open. */
  readonly pins: Readonly<Record<string, string | undefined>>;
}

export interface Surroundings {
  readonly nets: readonly string[];
  /** The port on the pad that is tied to this pin of the block. */
  portAt(pin: string): string | undefined;
}

/** nextpnr takes these as attributes of the instance. */
const ATTRIBUTES = new Set(['PULLUP_RESISTOR', 'SDA_INPUT_DELAYED', 'SDA_OUTPUT_DELAYED']);

/** The keys are changed by `rename`, and dropped where it gives nothing. */
function renamed<Value>(
  record: Readonly<Record<string, Value>>,
  rename: (key: string) => string | undefined,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) => (rename(key) ? [[rename(key), value]] : [])),
  );
}

/** Every input is tied, to what the chip gives it when it is open. */
export function pinsOf(cell: BlockCell, site: Site, nets: readonly string[]): Instance['pins'] {
  const pins: Record<string, string | undefined> = {};
  for (const { name, isOutput } of site.type.pins)
    pins[name] = isOutput ? undefined : `1'b${Number(HIGH_WHEN_OPEN.has(name))}`;
  for (const [name, net] of Object.entries({ ...cell.inputs, ...cell.outputs })) pins[name] = nets[net];
  return pins;
}

function ram({ settings }: BlockCell, pins: Instance['pins']): Instance {
  const { NEG_CLK_R, NEG_CLK_W, ...parameters } = settings;
  const falling = [NEG_CLK_R === "1'b1" && 'R', NEG_CLK_W === "1'b1" && 'W'].filter((port) => port !== false);
  return {
    type: `SB_RAM40_4K${falling.map((port) => `N${port}`).join('')}`,
    parameters,
    pins: renamed(pins, (pin) => (falling.some((port) => pin === `${port}CLK`) ? `${pin}N` : pin)),
  };
}

function pll({ settings }: BlockCell, pins: Instance['pins'], { portAt }: Surroundings): Instance {
  const { VARIANT, ...parameters } = settings;
  // A variant that has no name is shown as the one with the most pins.
  const type = /^"(.*)"$/.exec(VARIANT)?.[1] ?? 'SB_PLL40_2F_CORE';
  const [isDual, isOnPad] = [type.includes('_2'), type.endsWith('_PAD')];
  const ofPort = (port: string, single: string, dual: string): string | undefined =>
    isDual ? dual : port === 'A' ? single : undefined;
  return {
    type,
    parameters: renamed(parameters, (name) => {
      const [, stem, port] = /^(.*)_PORT([AB])$/.exec(name) ?? [];
      // The first output of this variant is its pad's own signal.
      if (type === 'SB_PLL40_2_PAD' && name === 'PLLOUT_SELECT_PORTA') return undefined;
      return stem === undefined ? name : ofPort(port, stem, name);
    }),
    pins: renamed({ PACKAGEPIN: portAt('PLLOUT_A'), ...pins }, (pin) => {
      if (pin === (isOnPad ? 'REFERENCECLK' : 'PACKAGEPIN')) return undefined;
      const [, port, global] = /^PLLOUT_([AB])(_GLOBAL)?$/.exec(pin) ?? [];
      const stem = global ? 'PLLOUTGLOBAL' : 'PLLOUTCORE';
      return port === undefined ? pin : ofPort(port, stem, stem + port);
    }),
  };
}

export function hardInstance(cell: BlockCell, site: Site, surroundings: Surroundings): Instance {
  const pins = pinsOf(cell, site, surroundings.nets);
  const { kind } = site.type;
  if (kind === 'ram') return ram(cell, pins);
  if (kind === 'pll') return pll(cell, pins, surroundings);
  const further: Record<string, string | undefined> = kind === 'mac16' ? { ACCUMCI: "1'b0", SIGNEXTIN: "1'b0" } : {};
  if (kind === 'rgba') for (const pin of LED_PINS) further[pin] = surroundings.portAt(pin);
  return { type: cell.type, parameters: cell.settings, pins: { ...further, ...pins } };
}

/** `i3c` has the pins that switch the pad's pull-ups, if they are in use. */
export function padInstance(
  cell: BlockCell,
  site: Site,
  nets: readonly string[],
  port: string,
  i3c?: Instance['pins'],
): Instance {
  const type = 'GLOBAL_BUFFER_OUTPUT' in cell.outputs ? 'SB_GB_IO' : i3c === undefined ? 'SB_IO' : 'SB_IO_I3C';
  return { type, parameters: cell.settings, pins: { PACKAGE_PIN: port, ...pinsOf(cell, site, nets), ...i3c } };
}

function busOf(bits: readonly string[]): string {
  return bits.every((bit) => bit === "1'b0") ? `${bits.length}'b0` : concatenation(bits, 4);
}

/** `openWire` declares a wire for a bit of an output bus that nothing reads. */
export function instanceLines({ type, parameters, pins }: Instance, name: string, openWire: () => string): string[] {
  const buses = new Map<string, (string | undefined)[]>();
  for (const [pin, expression] of Object.entries(pins)) {
    const [, bus, index] = (/^D_(IN|OUT)_/.test(pin) ? null : /^(.*)_(\d+)$/.exec(pin)) ?? [pin, pin, '0'];
    const bits = buses.get(bus) ?? [];
    buses.set(bus, bits);
    bits[Number(index)] = expression;
  }
  const list = (items: readonly string[]): string[] =>
    items.map((item, at) => `  ${item}${at + 1 < items.length ? ',' : ''}`);
  const connections = [...buses]
    .filter(([, bits]) => bits.some((bit) => bit !== undefined))
    .map(([bus, bits]) => `.${bus}(${busOf(bits.map((bit) => bit ?? openWire()))})`);
  const settings = Object.entries(parameters);
  const attributes = settings.filter(([key]) => ATTRIBUTES.has(key)).map(([key, value]) => `${key} = ${value}`);
  const values = settings.filter(([key]) => !ATTRIBUTES.has(key)).map(([key, value]) => `.${key}(${value})`);
  return [
    ...(attributes.length > 0 ? [`(* ${attributes.join(', ')} *)`] : []),
    ...(values.length > 0 ? [`${type} #(`, ...list(values), `) ${name} (`] : [`${type} ${name} (`]),
    ...list(connections),
    ');',
  ];
}
