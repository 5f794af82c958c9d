/** From a bit to its switch or setting, and on to its net: what a person who explores a bitstream asks. */
import type { CircuitNetId } from '../../core/netlist/circuit.ts';
import { bitAt } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import { type BitId, bitAddresses, bitName, frameAddress, frameOfBit, type TileBit } from './chip/bit-addresses.ts';
import { type BitKind, type BitRole, bitRoles } from './chip/bit-roles.ts';
import { type Chipdb, patternOf, type Site, type WireId, wireName } from './chip/chipdb.ts';
import type { Tile } from './chip/dies.ts';
import { LC_ASYNCHRONOUS, LC_CARRY, LC_REGISTERED, LC_SETS, LC_TABLE } from './chip/logic-cell.ts';
import type { Decoded } from './decode/decode.ts';

export interface WireFacts {
  readonly wire: WireId;
  readonly name: string;
  readonly net?: { readonly id: CircuitNetId; readonly name: string };
}

export interface BitFacts {
  readonly name: string;
  readonly value: number;
  readonly frame: number;
  readonly frameAddress: string;
  readonly tile: Tile | undefined;
  readonly kind: BitKind;
  /** The multiplexer that it is a bit of: all its bits, the wire that it drives, and the input that they select. */
  readonly switch?: { readonly bits: readonly BitId[]; readonly to: WireFacts; readonly from?: WireFacts };
  /** What else it sets, in words, and the site that this belongs to, if to one. */
  readonly setting?: { readonly name: string; readonly site?: Site };
}

const LC_WORDS: Readonly<Record<number, string>> = {
  [LC_CARRY]: 'carry enable',
  [LC_REGISTERED]: 'flip-flop enable',
  [LC_SETS]: 'set, not reset',
  [LC_ASYNCHRONOUS]: 'asynchronous set or reset',
};

const addressesIn = ({ die }: Chipdb, tile: Tile, tileBits: readonly TileBit[]): BitId[] =>
  tileBits.map((bit) => bitAddresses(die).bitsOfTile[tile.id][bit]);

const valueOfBits = (bits: Uint8Array, ids: readonly BitId[]): number =>
  ids.reduce((value, bit, place) => value | (bitAt(bits, bit) << place), 0);

/** A logic site's 16 bits, by LUT address. */
export function lutBits(chipdb: Chipdb, { tile, z }: Site): BitId[] {
  const lc = patternOf(chipdb, tile).settings[`LC_${z}`];
  return addressesIn(
    chipdb,
    tile,
    LC_TABLE.map((place) => lc[place]),
  );
}

/** Its table over all four pins, connected or not. That of two bitstreams' XOR is their difference function. */
export function lutTable(chipdb: Chipdb, bits: Uint8Array, site: Site): number {
  return valueOfBits(bits, lutBits(chipdb, site));
}

export function wireFacts(chipdb: Chipdb, { netOfWire, circuit }: Decoded, wire: WireId): WireFacts {
  const id = netOfWire[wire];
  return { wire, name: wireName(chipdb, wire), ...(id !== NONE && { net: { id, name: circuit.netNames[id] } }) };
}

export function settingFacts(
  { sites, links, padControls }: Chipdb,
  { tile, setting, index }: BitRole & { is: 'setting' },
): BitFacts['setting'] {
  if (tile === undefined) return { name: `global net ${index} from its pad` };
  const here = (kind: string, z: string): Site | undefined =>
    sites.find((site) => site.tile === tile && site.type.kind === kind && site.z === Number(z));
  const [group, own] = setting.split(/\.|(?<=^LC)_/);
  if (group === 'LC' && tile.kind === 'logic')
    return { name: LC_WORDS[index] ?? `LUT address ${LC_TABLE.indexOf(index)}`, site: here('logic', own) };
  if (group.startsWith('IOB_')) return { name: own, site: here('pad', group.slice(-1)) };
  if (/^IoCtrl\.(IE|REN)_/.test(setting)) {
    const isIt = ({ id }: Site): boolean => padControls[id]?.join() === `${tile.id},${own.slice(-1)}`;
    return { name: own.startsWith('IE') ? 'input buffer' : 'pull-up off', site: sites.find(isIt) };
  }
  for (const [site, linked] of Object.entries(links)) {
    const name = Object.keys(linked).find((key) => linked[key].tile === tile.id && linked[key].name === own);
    if (name !== undefined) return { name, site: sites[Number(site)] };
  }
  const ram =
    group.startsWith('Ram') || group === 'NegClk'
      ? sites.find(
          ({ type, tile: { x, y } }) =>
            type.kind === 'ram' && x === tile.x && y === tile.y - Number(tile.kind === 'ramt'),
        )
      : undefined;
  return { name: setting, site: ram };
}

/** The function from a bit to all that is known of it in one bitstream. */
export function bitInspector(chipdb: Chipdb, bits: Uint8Array, decoded: Decoded): (bit: BitId) => BitFacts {
  const { die, slotWires } = chipdb;
  const roleOf = bitRoles(chipdb);
  return (bit) => {
    const role = roleOf(bit);
    const { tile, kind } = role;
    const frame = frameOfBit(die, bit);
    const facts = {
      name: bitName(die, bit),
      value: bitAt(bits, bit),
      frame,
      frameAddress: frameAddress(die, frame),
      tile,
      kind,
    };
    if (role.is === 'setting') return { ...facts, setting: settingFacts(chipdb, role) };
    if (role.is === 'unknown' || tile === undefined) return facts;
    const own = addressesIn(chipdb, tile, role.multiplexer.bits);
    const input = role.multiplexer.inputs.find(({ value }) => value === valueOfBits(bits, own));
    const source = input === undefined ? NONE : slotWires[tile.id][input.slot];
    const from = source === NONE ? undefined : wireFacts(chipdb, decoded, source);
    return { ...facts, switch: { bits: own, to: wireFacts(chipdb, decoded, role.wire), from } };
  };
}
