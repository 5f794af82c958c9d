/** What each bit of a die is for, whatever its value. */
import { NONE } from '../../../core/support/id.ts';
import { type BitId, bitAddresses, bitInBank } from './bit-addresses.ts';
import { type Chipdb, type Multiplexer, patternOf, type WireId } from './chipdb.ts';
import { TILE_ROWS, type Tile, type TileKind } from './dies.ts';
import { LC_CARRY, LC_TABLE } from './logic-cell.ts';

export const BIT_KIND_LABELS = {
  lut: 'LUT tables',
  flipFlop: 'Flip-flop modes',
  carry: 'Carries',
  cellInput: 'Cell inputs',
  localTrack: 'Local tracks',
  span: 'Span wires',
  global: 'Global nets and controls',
  pad: 'Pads',
  hardBlock: 'Hard blocks',
  unknown: 'Unknown',
} as const;
export type BitKind = keyof typeof BIT_KIND_LABELS;
export const BIT_KINDS = Object.keys(BIT_KIND_LABELS) as readonly BitKind[];

/** A bit is one of a multiplexer's, or one of a setting's, or has no known use. `index` is its place among them. */
export type BitRole = { readonly kind: BitKind; readonly tile: Tile | undefined } & (
  | { readonly is: 'switch'; readonly multiplexer: Multiplexer; readonly index: number; readonly wire: WireId }
  | { readonly is: 'setting'; readonly setting: string; readonly index: number }
  | { readonly is: 'unknown' }
);

type TileRole = { readonly index: number } & ({ readonly multiplexer: Multiplexer } | { readonly setting: string });

const KINDS_OF_WIRES: readonly (readonly [RegExp, BitKind])[] = [
  [/^local_/, 'localTrack'],
  [/^(sp|span)(4|12)_/, 'span'],
  [/^carry_in/, 'carry'],
  [/^glb_netwk|^glb2local|^lutff_global|^io_global|^clk$|^ram\/[RW](CLK|E$)/, 'global'],
];

/** The kind of the bits that choose what drives the wire. */
export function kindOfWire({ wireNames, wireName }: Chipdb, wire: WireId): BitKind {
  return KINDS_OF_WIRES.find(([pattern]) => pattern.test(wireNames[wireName[wire]]))?.[1] ?? 'cellInput';
}

export function kindOfSetting(tile: TileKind, setting: string, index: number): BitKind {
  if (setting.startsWith('ColBufCtrl')) return 'global';
  if (tile === 'io') return /^(PLL|IpConfig)\./.test(setting) ? 'hardBlock' : 'pad';
  if (tile !== 'logic') return 'hardBlock';
  if (setting === 'NegClk') return 'flipFlop';
  if (setting === 'CarryInSet' || index === LC_CARRY) return 'carry';
  return LC_TABLE.includes(index) ? 'lut' : 'flipFlop';
}

/** The function from a bit to its role. */
export function bitRoles(chipdb: Chipdb): (bit: BitId) => BitRole {
  const { die, globals, slotWires } = chipdb;
  const { tileOfBit, tileBitOfBit } = bitAddresses(die);
  const byKind = new Map<TileKind, TileRole[][]>();
  const rolesIn = (tile: Tile): TileRole[][] => {
    const known = byKind.get(tile.kind);
    if (known !== undefined) return known;
    const { multiplexers, settings } = patternOf(chipdb, tile);
    // Pad tiles at the sides and at the ends may use one bit for different multiplexers.
    const roles = Array.from({ length: TILE_ROWS * tile.columns }, (): TileRole[] => []);
    for (const multiplexer of multiplexers) {
      for (const [index, bit] of multiplexer.bits.entries()) roles[bit].push({ multiplexer, index });
    }
    for (const [setting, bits] of Object.entries(settings)) {
      for (const [index, bit] of bits.entries()) roles[bit].push({ setting, index });
    }
    byKind.set(tile.kind, roles);
    return roles;
  };
  return (bit) => {
    if (tileOfBit[bit] === NONE) {
      const index = globals.findIndex(({ padBit }) => bitInBank(die, padBit) === bit);
      if (index < 0) return { is: 'unknown', kind: 'unknown', tile: undefined };
      return { is: 'setting', kind: 'global', tile: undefined, setting: 'padin_glb_netwk', index };
    }
    const tile = die.tiles[tileOfBit[bit]];
    for (const role of rolesIn(tile)[tileBitOfBit[bit]]) {
      if ('setting' in role)
        return { is: 'setting', kind: kindOfSetting(tile.kind, role.setting, role.index), tile, ...role };
      const wire = slotWires[tile.id][role.multiplexer.slot];
      if (wire !== NONE) return { is: 'switch', kind: kindOfWire(chipdb, wire), tile, wire, ...role };
    }
    return { is: 'unknown', kind: 'unknown', tile };
  };
}
