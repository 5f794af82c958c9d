/** The settings that a placed design needs, beyond its routes and its LUTs' tables. */
import { type FieldId, selectField } from '../../../core/device/bit-layout.ts';
import { siteOf } from '../../../core/device/terminals.ts';
import type { BlockCell } from '../../../core/netlist/circuit.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { type Site, sitesOfKind } from '../chip/chipdb.ts';
import { columnBufferOf, type Tile } from '../chip/dies.ts';
import { PASSES_PIN_2, passingCells } from '../chip/logic-cell.ts';
import {
  BLOCK_ENABLE,
  FIRST_RESISTOR_BIT,
  linkedSettings,
  PLL_CHOICES,
  padOf,
  STRONG_RESISTORS,
} from '../chip/primitives.ts';
import type { Ice40Device } from './device.ts';
import { ELEMENT_FIELDS } from './fields.ts';

type Settings = BlockCell['settings'];

const PLAIN_INPUT = 0b000001;
const PLAIN_OUTPUT = 0b011001;
const RADIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };

/** `4'b0101`, `256'h…`, `5`, or Lattice's `"0b0101"`. */
export function numberOf(literal = '0'): bigint {
  const digits = literal
    .replace(/^\d*'([bodh])/i, (_, radix: string) => RADIXES[radix.toLowerCase()])
    .replace(/["_\s]/g, '');
  if (!/^(0b[01]+|0o[0-7]+|0x[\da-f]+|\d+)$/i.test(digits)) throw new FramewiseError(`${literal} is not a number`);
  return BigInt(digits);
}

const small = (literal: string | undefined): number => Number(numberOf(literal));

class CellDemands {
  private readonly device: Ice40Device;
  private readonly set: (field: FieldId, value: number) => void;

  constructor(device: Ice40Device, set: (field: FieldId, value: number) => void) {
    this.device = device;
    this.set = set;
  }

  /** Only the UP5K has some of them. */
  setting(tile: Tile, name: string, value: number | boolean): void {
    const field = this.device.settingFields[tile.id].get(name);
    if (field !== undefined) this.set(field, Number(value));
  }

  private control({ id }: Site, name: (index: number) => string, value: boolean): void {
    const { die, padControls } = this.device.chipdb;
    if (padControls[id] !== undefined)
      this.setting(die.tiles[padControls[id][0]], `IoCtrl.${name(padControls[id][1])}`, value);
  }

  private inputBuffer(site: Site, isOn: boolean): void {
    this.control(site, (index) => `IE_${index}`, isOn !== (this.device.chipdb.die.name === '1k'));
  }

  private pullUp(site: Site, isOn: boolean, resistor?: string): void {
    const strong = STRONG_RESISTORS.map((name) => isOn && resistor === `"${name}"`);
    this.control(site, (index) => `REN_${index}`, !isOn);
    for (const [bit, value] of [...strong, !isOn || strong.includes(true)].entries())
      this.control(site, (index) => `cf_bit_${FIRST_RESISTOR_BIT[index] + bit}`, value);
  }

  private pinType({ tile, z }: Site, pinType: number, bits = 6): void {
    for (const bit of upTo(bits)) this.setting(tile, `IOB_${z}.PINTYPE_${bit}`, (pinType >> bit) & 1);
  }

  /** Off, and for a pad pulled up, as the tools leave what they do not use. */
  idle(site: Site): void {
    const { kind } = site.type;
    if (kind === 'pad') {
      this.pinType(site, 0);
      this.inputBuffer(site, false);
      this.pullUp(site, true);
      for (const name of ['NegClk', 'IoCtrl.LVDS']) this.setting(site.tile, name, 0);
    } else if (kind === 'ram') this.setting(site.tile, 'RamConfig.PowerUp', this.device.chipdb.die.name === '1k');
    else
      for (const { tile, setting } of [...linkedSettings(this.device.chipdb, site).values()].flat())
        this.setting(tile, setting, 0);
  }

  pad(site: Site, settings: Settings, isRead: boolean, drives: boolean): void {
    const isPair = settings.IO_STANDARD === '"SB_LVDS_INPUT"';
    this.pinType(
      site,
      settings.PIN_TYPE === undefined ? (drives ? PLAIN_OUTPUT : PLAIN_INPUT) : small(settings.PIN_TYPE),
    );
    this.inputBuffer(site, isRead && !isPair);
    this.pullUp(site, small(settings.PULLUP) === 1, settings.PULLUP_RESISTOR);
    if (small(settings.NEG_TRIGGER) === 1) this.setting(site.tile, 'NegClk', 0b11);
    if (!isPair) return;
    this.setting(site.tile, 'IoCtrl.LVDS', 1);
    for (const pad of sitesOfKind(this.device.chipdb, 'pad')) if (pad.tile === site.tile) this.pullUp(pad, false);
  }

  private ram({ tile }: Site, settings: Settings): void {
    const { die } = this.device.chipdb;
    const [upper, is1k] = [die.tiles[tile.id + die.width], die.name === '1k'];
    const modes = small(settings.WRITE_MODE) | (small(settings.READ_MODE) << 2);
    this.setting(tile, 'RamConfig.PowerUp', !is1k);
    for (const bit of upTo(8))
      this.setting(upper, `${bit < 4 ? 'RamConfig' : 'RamCascade'}.CBIT_${bit}`, (modes >> bit) & 1);
    this.setting(is1k ? tile : upper, 'NegClk', small(settings.NEG_CLK_W));
    this.setting(is1k ? upper : tile, 'NegClk', small(settings.NEG_CLK_R));
  }

  /** A PLL's outputs enter the fabric by the input paths of two pads. */
  private lendPads(site: Site, settings: Settings): void {
    for (const port of settings.VARIANT.includes('_2') ? ['A', 'B'] : ['A']) {
      const pad = padOf(this.device.chipdb, site, `PLLOUT_${port}`);
      this.pinType(pad, PLAIN_INPUT | (small(settings[`ENABLE_ICEGATE_PORT${port}`]) << 1), 2);
      if (port !== 'A' || !settings.VARIANT.includes('_PAD')) continue;
      this.inputBuffer(pad, true);
      this.pullUp(pad, false);
    }
  }

  block(site: Site, settings: Settings): void {
    const { kind } = site.type;
    if (kind === 'ram') this.ram(site, settings);
    if (kind === 'pll') this.lendPads(site, settings);
    for (const [key, bits] of linkedSettings(this.device.chipdb, site)) {
      const [name, words = {}] = (kind === 'pll' ? PLL_CHOICES[key] : undefined) ?? [key];
      const choice = Object.entries(words).find(([, word]) => `"${word}"` === settings[name])?.[0];
      const value = BLOCK_ENABLE.test(key) ? -1 : small(choice ?? settings[name]);
      for (const [place, { tile, setting }] of bits.entries()) this.setting(tile, setting, (value >> place) & 1);
    }
  }
}

export function demandCells(
  device: Ice40Device,
  { netlist, placement, routing }: Implementation,
  set: (field: FieldId, value: number) => void,
): void {
  const { chipdb, floorplan, graph, fields, sites, nodeOfWire } = device;
  const { die } = chipdb;
  const demands = new CellDemands(device, set);
  const siteOfBlock = (block: number): number => siteOf(floorplan, placement, block);
  for (const site of chipdb.sites) if (site.type.kind !== 'logic') demands.idle(site);
  for (const { tile, table, cascade } of passingCells(die)) {
    demands.setting(tile, table, PASSES_PIN_2);
    demands.setting(tile, cascade, 1);
  }

  // A pin that the design leaves open must stay so: it reads its default only while its multiplexer is off.
  const isRouted = new Set(routing.node);
  const leaveOpen = (site: number, pins: readonly number[]): void => {
    for (const pin of pins) if (!isRouted.has(graph.inputOf(site, pin))) set(selectField(graph.inputOf(site, pin)), 0);
  };
  const { flipFlop, carry, siteTypes } = floorplan.technology;
  for (let element = 0; element < netlist.elementCount; element++) {
    const site = siteOfBlock(element);
    set(fields.tableAt[site] + ELEMENT_FIELDS.carry, 0);
    if (netlist.domainOf[element] === NONE) continue;
    demands.setting(sites[site].tile, 'NegClk', netlist.domains[netlist.domainOf[element]].edge === 'falling');
    leaveOpen(site, [flipFlop.enablePin, flipFlop.resetPin] as number[]);
  }
  const blocks: [Site, Settings][] = [];
  netlist.boundary.forEach(({ host, source, carryIn, inputs, outputs }, index) => {
    const site = siteOfBlock(host ?? netlist.elementCount + index);
    if (source?.kind === 'flipFlop') {
      if (source.reset === undefined) return;
      set(fields.tableAt[site] + ELEMENT_FIELDS.sets, source.reset.value);
      set(fields.tableAt[site] + ELEMENT_FIELDS.asynchronous, Number(source.reset.isAsynchronous));
    } else if (source?.kind === 'carry') {
      set(fields.tableAt[site] + ELEMENT_FIELDS.carry, 1);
      if (sites[site].z > 0) return;
      demands.setting(sites[site].tile, 'CarryInSet', carryIn ?? 0);
      if (carryIn !== undefined) set(selectField(graph.driverAt(graph.inputOf(site, carry?.pins[2] as number), 1)), 0);
    } else {
      const settings = source !== undefined && 'settings' in source ? source.settings : {};
      leaveOpen(site, upTo(siteTypes[floorplan.siteKind[site]].inputs.length));
      if (sites[site].type.kind === 'pad') demands.pad(sites[site], settings, outputs.length > 0, inputs.length > 0);
      else blocks.push([sites[site], settings]);
    }
  });
  // After the pads, since a PLL overrides two of them.
  for (const [site, settings] of blocks) demands.block(site, settings);

  const globals = chipdb.globals.map(({ wire }) => nodeOfWire[wire]);
  routing.node.forEach((node, at) => {
    const global = globals.indexOf(routing.driver[at]);
    if (global < 0) return;
    const [x, y] = [floorplan.tileX[graph.tileOf[node]], floorplan.tileY[graph.tileOf[node]]];
    demands.setting(columnBufferOf(die, die.tiles[y * die.width + x]), `ColBufCtrl.glb_netwk_${global}`, 1);
  });
}
