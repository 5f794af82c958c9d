/** The modules that Yosys's `write_json` describes. */
import { binaryParameter } from './cells/parameters.ts';
import type { Direction } from './flatten.ts';
import { checkGateCount } from './limits.ts';
import { JsonTree } from './parse-json.ts';
import type { Place } from './places.ts';
import { quote } from './text.ts';
import type { Token } from './token-tree.ts';

/** A net's number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** Numbers are in binary, as Yosys now writes them. */
type Values = ReadonlyMap<string, string>;

interface Item {
  readonly name: string;
  readonly attributes: Values;
  readonly place: Place;
}

export interface YosysWire extends Item {
  /** Lowest first. */
  readonly bits: readonly Bit[];
  /** The lowest index of the declared range, and whether that range counts up, as `[0:7]` does. */
  readonly offset: number;
  readonly isAscending: boolean;
}

export interface YosysCell extends Item {
  readonly type: string;
  /** Those that are numbers. Unknown bits are 0. */
  readonly parameters: ReadonlyMap<string, bigint>;
  readonly parameterTexts: Values;
  readonly connections: ReadonlyMap<string, readonly Bit[]>;
  /** Empty where Yosys does not know the cell's type. */
  readonly outputs: readonly string[];
  /** For a port of a memory, that memory's name. */
  readonly memory: string | undefined;
}

export interface YosysModule extends Item {
  readonly ports: readonly (YosysWire & { readonly direction: Direction })[];
  readonly cells: readonly YosysCell[];
  readonly wires: readonly YosysWire[];
  /** The memories that are not cells. `offset` is the address of the first word. */
  readonly memories: ReadonlyMap<string, { readonly width: number; readonly size: number; readonly offset: number }>;
  /** The values that it was built with. */
  readonly parameterDefaults: Values;
}

/** Turns a `src` attribute, which may be empty, into a place. Without one, places are lines of the JSON. */
export type SourceLocator = (
  source: string,
  wire?: { readonly module: string; readonly name: string },
) => Place | undefined;

export function parseYosysJson(fileName: string, text: string, locate?: SourceLocator): YosysModule[] {
  const json = new JsonTree(fileName, text);
  const modules = json.firstCharacter(0) === '{' ? json.members(0).get('modules') : undefined;
  if (modules === undefined)
    throw json.error(0, 'this JSON has no "modules", so it is not a netlist from Yosys (write_json)');
  const parser = new ModuleParser(json, locate);
  return Array.from(json.members(modules), ([name, token]) => parser.module(name, token));
}

export function isSet(attributes: Values, name: string): boolean {
  return /[^0]/.test(attributes.get(name) ?? '');
}

export function outputBits({ outputs, connections }: YosysCell): Bit[] {
  return outputs.flatMap((pin) => connections.get(pin) ?? []);
}

export function inputBits({ outputs, connections }: YosysCell): Bit[] {
  return [...connections].flatMap(([pin, bits]) => (outputs.includes(pin) ? [] : bits));
}

export function bitName({ name, bits, offset, isAscending }: YosysWire, bit: number): string {
  if (bits.length === 1 && offset === 0) return name;
  return `${name}[${offset + (isAscending ? bits.length - 1 - bit : bit)}]`;
}

/** Yosys keeps no line for a gate primitive or an assignment. Such a cell stands where the net that it drives is declared. */
function placeByOutput(cells: readonly YosysCell[], wires: readonly YosysWire[], unknown: Place): YosysCell[] {
  const declaredAt = new Map<Bit, Place>();
  for (const { bits, place } of wires) {
    for (const bit of bits) if (place !== unknown && typeof bit === 'number') declaredAt.set(bit, place);
  }
  return cells.map((cell) => {
    const [output] = cell.connections.get('Y') ?? [];
    return cell.place === unknown ? { ...cell, place: declaredAt.get(output) ?? unknown } : cell;
  });
}

class ModuleParser {
  private readonly json: JsonTree;
  private readonly locate: SourceLocator | undefined;
  private itemCount = 0;

  constructor(json: JsonTree, locate: SourceLocator | undefined) {
    this.json = json;
    this.locate = locate;
  }

  module(name: string, token: Token): YosysModule {
    const { json } = this;
    const fields = json.members(token);
    const item = this.item(name, token, fields, 0);
    const each = <Result>(
      key: string,
      read: (item: Item, fields: Map<string, Token>, token: Token) => Result,
    ): Result[] =>
      Array.from(json.members(fields.get(key)), ([name, token]) => {
        const inner = json.members(token);
        const wire = key === 'netnames' ? { module: item.name, name } : undefined;
        return read(this.item(name, token, inner, item.place, wire), inner, token);
      });
    const wires = each('netnames', (wire, inner, token) => this.wire(wire, inner, token));
    const cells = each('cells', (cell, inner, token) => this.cell(cell, inner, token));
    const wirePlaces = new Map(wires.map((wire) => [wire.name, wire.place]));
    return {
      ...item,
      wires,
      ports: each('ports', (port, inner, token) => ({
        ...this.wire(port, inner, token),
        direction: this.direction(this.required(inner, 'direction', token)),
        place: (this.locate && wirePlaces.get(port.name)) ?? port.place,
      })),
      cells: this.locate ? placeByOutput(cells, wires, item.place) : cells,
      memories: new Map(
        each('memories', ({ name }, inner, token) => {
          const [width, size] = ['width', 'size'].map((key) => json.integer(this.required(inner, key, token)));
          const offset = inner.get('start_offset');
          return [name, { width, size, offset: offset === undefined ? 0 : json.integer(offset) }] as const;
        }),
      ),
      parameterDefaults: this.values(fields.get('parameter_default_values')),
    };
  }

  private item(
    name: string,
    token: Token,
    fields: Map<string, Token>,
    parentPlace: Place,
    wire?: Parameters<SourceLocator>[1],
  ): Item {
    const attributes = this.values(fields.get('attributes'));
    const place = this.locate ? (this.locate(attributes.get('src') ?? '', wire) ?? parentPlace) : this.json.line(token);
    return { name, attributes, place };
  }

  private wire(item: Item, fields: Map<string, Token>, token: Token): YosysWire {
    const [offset, upto] = [fields.get('offset'), fields.get('upto')].map((value) =>
      value === undefined ? 0 : this.json.integer(value),
    );
    return { ...item, bits: this.bits(this.required(fields, 'bits', token)), offset, isAscending: upto !== 0 };
  }

  private cell(item: Item, fields: Map<string, Token>, token: Token): YosysCell {
    const { json } = this;
    checkGateCount(++this.itemCount, json.fileName, undefined);
    const parameters = new Map<string, bigint>();
    const values = this.values(fields.get('parameters'));
    for (const [name, text] of values) {
      const bits = binaryParameter(name, text, item.place).literal?.value;
      if (bits !== undefined) parameters.set(name, bits);
    }
    return {
      ...item,
      type: json.string(this.required(fields, 'type', token)),
      parameters,
      parameterTexts: values,
      memory: values.get('MEMID')?.replace(/^\\/, ''),
      connections: new Map(
        Array.from(json.members(fields.get('connections')), ([pin, bits]) => [pin, this.bits(bits)]),
      ),
      outputs: [...json.members(fields.get('port_directions'))].flatMap(([pin, direction]) =>
        this.direction(direction) === 'output' ? pin : [],
      ),
    };
  }

  /** Older versions, and `-compat-int`, write values of 32 bits as JSON numbers. */
  private values(token: Token | undefined): Values {
    const { json } = this;
    const binary = (value: number): string => (value < 0 ? value >>> 0 : value).toString(2);
    return new Map(
      Array.from(json.members(token), ([name, value]) => [
        name,
        json.isString(value) ? json.string(value) : binary(json.integer(value)),
      ]),
    );
  }

  private bits(token: Token): Bit[] {
    const { json } = this;
    const elements = json.elements(token);
    checkGateCount(elements.length, json.fileName, undefined);
    return elements.map((element) => {
      if (!json.isString(element)) return json.integer(element);
      const bit = json.string(element);
      if (bit === '0' || bit === '1' || bit === 'x' || bit === 'z') return bit;
      throw json.error(element, `a bit is a net's number, "0", "1", "x" or "z", not ${quote(bit)}`);
    });
  }

  private direction(token: Token): Direction {
    const direction = this.json.string(token);
    if (direction === 'input' || direction === 'output' || direction === 'inout') return direction;
    throw this.json.error(token, `a direction is input, output or inout, not ${quote(direction)}`);
  }

  private required(fields: Map<string, Token>, key: string, owner: Token): Token {
    const token = fields.get(key);
    if (token === undefined) throw this.json.error(owner, `"${key}" is missing here`);
    return token;
  }
}
