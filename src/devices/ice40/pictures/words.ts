/** A die's parts by the names that nextpnr and IceStorm give them, and what a design has set them to. */

import type { FieldId } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { PAD } from '../../../core/netlist/netlist.ts';
import { positionOf } from '../../../core/picture/bits.ts';
import { type DecodedDesign, nameAt } from '../../../core/picture/nets.ts';
import { nodeOfSite, nodesOfSite, padAt } from '../../../core/picture/parts.ts';
import type { Setting, Words } from '../../../core/picture/picture.ts';
import { bitAt, popCount } from '../../../core/support/bits.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { bankPosition, bitAddresses, bitName } from '../chip/bit-addresses.ts';
import { BIT_KIND_LABELS, bitRoles } from '../chip/bit-roles.ts';
import { type Site, wireName } from '../chip/chipdb.ts';
import { SITE_TYPE_NAMES, siteName } from '../chip/primitives.ts';
import { ELEMENT_FIELDS } from '../device/fields.ts';
import { settingFacts } from '../inspect.ts';
import type { Drawn } from './drawn.ts';

/** With the parameters of its pads and hard blocks, by `SiteId`. */
export interface Ice40Design extends DecodedDesign {
  readonly settings: ReadonlyMap<SiteId, Readonly<Record<string, string>>>;
}

/** A RAM's contents would fill the panel. */
const LONGEST_SETTING = 40;

export function ice40Words(drawn: Drawn, nodeOfField: (field: FieldId) => NodeId): Words {
  const { chipdb, device, wireOfNode, nodeOfWire, sites } = drawn;
  const { die } = chipdb;
  const { graph, floorplan, fields } = device;
  const roleOf = bitRoles(chipdb);
  const bitOf = (field: FieldId, bit = 0): number => positionOf(device, { field, bit });
  const isGlobal = (node: NodeId): boolean => chipdb.globals.some(({ wire }) => wire === wireOfNode[node]);
  /** The site that a node stands for, if it does. */
  const siteAt = (node: NodeId): Site | undefined => {
    const site = graph.siteOf[node];
    return site !== NONE && (nodeOfSite(device, site) === node || padAt(device, node)) ? sites[site] : undefined;
  };
  const nodeName = (node: NodeId): string => {
    const site = siteAt(node);
    if (isGlobal(node)) return chipdb.wireNames[chipdb.wireName[wireOfNode[node]]];
    if (site) return siteName(site);
    if (wireOfNode[node] !== NONE) return wireName(chipdb, wireOfNode[node]);
    const own = graph.siteOf[node];
    const { outputs, inputs } = floorplan.technology.siteTypes[floorplan.siteKind[own]];
    return `${siteName(sites[own])}/${[...outputs, ...inputs][nodesOfSite(device, own).indexOf(node)]}`;
  };
  const nodeKind = (node: NodeId): string => {
    const kind = siteAt(node)?.type.kind;
    if (isGlobal(node)) return 'Global net';
    if (kind) return kind === 'logic' ? 'LUT' : kind === 'pad' ? 'Pad' : SITE_TYPE_NAMES[kind];
    if (node < graph.firstWire) return 'Output';
    if (membersOf(drawn.localTracks, graph.tileOf[node]).includes(node)) return 'Local track';
    return graph.isWire(node) ? 'Wire' : 'Pin';
  };
  const isTable = (field: FieldId): boolean => fields.kinds[fields.kind[field]] === 'lut';
  const isUnknown = (field: FieldId): boolean => fields.kinds[fields.kind[field]] === 'unknown';
  const plain = (words: string): Setting => ({ words, signal: undefined, isIdle: false });

  return {
    noun: 'chip',
    name: die.title,
    sizes: [[`${die.width} × ${die.height}`, 'tile']],
    examples: 'a LUT (X5/Y3/lc2), a wire (X5/Y3/local_g0_1), a frame (0.20) or a bit (0.20:100)',
    bitKinds: BIT_KIND_LABELS,
    nodeKind,
    nodeName,
    nodesLike(text) {
      if (text.startsWith('glb')) return chipdb.globals.map(({ wire }) => nodeOfWire[wire]);
      const [x, y] = /^x(\d+)\/y(\d+)/.exec(text)?.slice(1).map(Number) ?? [];
      if (x === undefined) return [];
      const isHere = (node: NodeId): boolean =>
        (floorplan.siteTile[graph.siteOf[node]] === floorplan.tileAt(x, y) ||
          chipdb.wireTile[wireOfNode[node]] === y * die.width + x) &&
        padAt(device, node)?.output !== node;
      return upTo(graph.nodeCount).filter(isHere);
    },
    describeNode(node) {
      if (graph.span[node] === 0) return '';
      return `Spans ${graph.span[node]} tile${graph.span[node] === 1 ? '' : 's'}, either way, and may be driven in several of them.`;
    },
    frameKind: (frame) => `Bank ${bankPosition(die, 8 * frame * die.frameBytes).bank}`,
    describeFrame(frame) {
      const { bank, row } = bankPosition(die, 8 * frame * die.frameBytes);
      return `Row ${row} of bank ${bank}, ${die.frameBits} bits.`;
    },
    fieldTitle(field) {
      if (field < graph.nodeCount)
        return `Multiplexer of ${nodeKind(field as number).toLowerCase()} ${nodeName(field as number)}`;
      if (isTable(field)) return `Table of LUT ${nodeName(nodeOfField(field))}`;
      const role = roleOf(bitOf(field));
      if (role.is !== 'setting' || isUnknown(field))
        return `Bits of no known use, ${role.tile ? `in ${role.tile.kind} tile ${role.tile.x} ${role.tile.y}` : 'outside the tiles'}`;
      const { name = role.setting, site } = settingFacts(chipdb, role) ?? {};
      const place = site
        ? ` of ${siteName(site)}`
        : role.tile
          ? ` of ${role.tile.kind} tile ${role.tile.x} ${role.tile.y}`
          : '';
      return name.replace(/^./, (first) => first.toUpperCase()) + place;
    },
    fieldBitName({ field, bit }) {
      const { tileOfBit, tileBitOfBit } = bitAddresses(die);
      const tile = die.tiles[tileOfBit[bitOf(field, bit)]];
      if (tile === undefined) return bitName(die, bitOf(field, bit));
      const at = tileBitOfBit[bitOf(field, bit)];
      const name = `B${Math.floor(at / tile.columns)}[${at % tile.columns}]`;
      if (isTable(field)) return `${name}, address ${bit}`;
      return floorplan.tileAt(tile.x, tile.y) === fields.tile[field] ? name : `${name} of tile ${tile.x} ${tile.y}`;
    },
    settingOf(design, field) {
      const value = design.values[field];
      if (field < graph.nodeCount) {
        const node: NodeId = field as number;
        const isSet = upTo(fields.width[field]).some((bit) => bitAt(design.bits, positionOf(device, { field, bit })));
        if (value === 0) return plain(isSet ? 'set, but passes nothing' : 'off');
        const signal = nameAt(design, node);
        return { words: `from ${nodeName(graph.driverAt(node, value))}`, signal, isIdle: signal === undefined };
      }
      if (isUnknown(field)) return plain(value ? `${popCount(value)} set, and unexplained` : 'all clear');
      const node = nodeOfField(field);
      const pad = node === NONE ? undefined : padAt(device, node);
      const signal = nameAt(design, node) ?? (pad && nameAt(design, pad.output));
      const width = fields.width[field];
      const words =
        width === 1
          ? value
            ? 'on'
            : 'off'
          : `0x${value
              .toString(16)
              .toUpperCase()
              .padStart(Math.ceil(width / 4), '0')}`;
      return { words, signal, isIdle: isTable(field) && signal === undefined };
    },
    siteFacts(design, site) {
      const { outputs, inputs } = floorplan.technology.siteTypes[floorplan.siteKind[site]];
      const pinNames = [...outputs, ...inputs];
      const pinFact = (label: string, pin: string, words = '') => {
        const signal = nameAt(design, nodesOfSite(device, site)[pinNames.indexOf(pin)]);
        return signal === undefined ? [] : [{ label, words, signal, isIdle: false }];
      };
      if (site < floorplan.siteCount) {
        const has = (mode: keyof typeof ELEMENT_FIELDS): boolean =>
          design.values[fields.tableAt[site] + ELEMENT_FIELDS[mode]] === 1;
        const reset = has('asynchronous') ? 'at once' : 'at the clock';
        return [
          ...(has('registered')
            ? [
                ...pinFact('Clock', 'CLK'),
                ...pinFact('Enable', 'CEN'),
                ...pinFact(has('sets') ? 'Set' : 'Reset', 'SR', reset),
              ]
            : []),
          ...(has('carry') ? [...pinFact('Carry in', 'CIN'), ...pinFact('Carry out', 'COUT')] : []),
        ];
      }
      const settings = (design as Ice40Design).settings.get(site);
      if (settings === undefined) return [];
      // The inspector tells of a pad's one signal itself.
      const told = pinFact('', 'D_IN_0').length > 0 ? 'D_IN_0' : 'D_OUT_0';
      const isShown = (pin: string): boolean => floorplan.siteKind[site] !== PAD || pin !== told;
      return [
        ...Object.entries(settings).flatMap(([label, value]) =>
          value.length > LONGEST_SETTING ? [] : { label, ...plain(value) },
        ),
        ...pinNames
          .filter(isShown)
          .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
          .flatMap((pin) => pinFact(pin, pin)),
      ];
    },
  };
}
