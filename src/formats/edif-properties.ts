/** The properties of EDIF: the parameters of library cells, and the start values that Yosys puts on nets and ports. */
import {
  bitOf,
  CARRY_TYPE,
  isBehavioural,
  literalOf,
  type Parameter,
  parseLiteral,
  startsOf,
  wordValue,
} from './cells/parameters.ts';
import type { EdifTree } from './parse-edif.ts';
import { notePinAttributes } from './pin-attributes.ts';
import type { SourceNetlist } from './source-netlist.ts';
import type { NetStart } from './start-values.ts';
import { quote } from './text.ts';
import type { Token } from './token-tree.ts';

/** Yosys writes a value of up to this many bits as an integer, unless it has an x. */
const INTEGER_BITS = 32;

/** Those that can change what a circuit does. */
export function properties(netlist: SourceNetlist, tree: EdifTree, owner: Token | undefined): [string, Parameter][] {
  return tree.all(owner, 'property').flatMap((property): [string, Parameter][] => {
    const name = tree.naming(property).name.toUpperCase();
    notePinAttributes(netlist, [name]);
    if (!isBehavioural(name) && name !== 'WIDTH') return [];
    const typed = tree.argument(property, 1);
    const value = tree.argument(typed);
    const kind = tree.keyword(typed);
    const text = kind === 'string' ? tree.string(value) : (tree.keyword(value) ?? tree.word(value));
    // Vivado writes `16'h8000`, and ISE `8000`.
    const literal =
      name === CARRY_TYPE ? { value: wordValue(text), unknown: 0n } : parseLiteral(text, kind === 'string' ? 'h' : 'd');
    return [[name, { text, literal, place: tree.line(property) }]];
  });
}

/** The INIT of a port or a net, whose members are `nets`, most significant first. */
export interface Initialized {
  readonly name: string;
  readonly nets: readonly number[];
  readonly init: Parameter;
}

/**
 * The start values of one view. Yosys writes each bit of a bus as a net, `r[2]`, with the INIT of the whole bus. It gives
 * a single wire of that name the same form, so the nets of one bus are judged together.
 */
export function startValues(
  netlist: SourceNetlist,
  ports: readonly Initialized[],
  nets: readonly Initialized[],
): NetStart<number>[] {
  const starts: NetStart<number>[] = [];
  const add = (net: number, value: 0 | 1 | undefined, init: Parameter): void => {
    // In its hexadecimal, Yosys writes x as 0.
    const isUnsure = value === 0 && sizeOf(init) !== undefined && init.text.includes("'h");
    if (value !== undefined) starts.push({ net, value, place: init.place, weakness: isUnsure ? 'open' : undefined });
  };
  const addWhole = ({ nets: members, init }: Initialized): void => {
    for (const [bit, value] of startsOf(netlist, init, members.length).entries())
      add(members[members.length - 1 - bit], value, init);
  };
  ports.forEach(addWhole);

  const portWidths = new Map(ports.map(({ name, nets: members }) => [name.replace(RANGE, ''), members.length]));
  const buses = new Map<string, (Initialized & { readonly bit: number })[]>();
  for (const net of nets) {
    const [, name, bit] = /^(.+)\[(\d{1,9})\]$/s.exec(net.name) ?? [];
    if (name === undefined || net.nets.length > 1 || portWidths.get(net.name) === 1) addWhole(net);
    else buses.get(name)?.push({ ...net, bit: Number(bit) }) ?? buses.set(name, [{ ...net, bit: Number(bit) }]);
  }
  for (const [name, members] of buses) {
    const values = members.map(({ init }) => literalOf(netlist, 'INIT', init).value);
    const [size, value] = [sizeOf(members[0].init), values[0]];
    const isBus =
      values.every((other) => other === value) &&
      members.every(({ init, bit }) => bit < (sizeOf(init) ?? INTEGER_BITS)) &&
      size !== 1;
    if (!isBus) {
      members.forEach(addWhole);
      continue;
    }
    if (value === 1n && size === undefined && !portWidths.has(name) && members.some(({ bit }) => bit > 0))
      netlist.assume(`The INIT of 1 on the nets of ${quote(name)} is that of the whole bus: only bit 0 starts at 1.`);
    for (const {
      nets: [net],
      init,
      bit,
    } of members)
      add(net, bitOf(literalOf(netlist, 'INIT', init), bit), init);
  }
  return starts;
}

const RANGE = /[[(<]-?\d+:-?\d+[\])>]$/;

function sizeOf({ text }: Parameter): number | undefined {
  return /^\d+'/.test(text) ? Number.parseInt(text, 10) : undefined;
}
