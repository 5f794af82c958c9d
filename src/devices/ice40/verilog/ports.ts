/** The module's ports, with names such as `led[3]` gathered into buses. */
import type { VerilogScope } from '../../../formats/verilog-names.ts';
import type { SiteId } from '../chip/chipdb.ts';
import type { Port } from '../decode/names.ts';

/** A PCF need not list every bit of a bus, but an index this large is no bit of one. */
const BUS_BIT = /^(.+)\[(0|[1-9]\d{0,3})\]$/s;

export interface DeclaredPorts {
  readonly lines: readonly string[];
  /** By pad. */
  readonly expressions: ReadonlyMap<SiteId, string>;
}

/** A bus whose bits differ in direction is an `inout`. */
export function declarePads(scope: VerilogScope, ports: readonly Port[]): DeclaredPorts {
  const scalars = new Set(ports.map(({ name }) => name));
  const groups = new Map<string, (Port & { index?: number })[]>();
  for (const port of ports) {
    const [, stem, index] = BUS_BIT.exec(port.name) ?? [];
    const [name, member] =
      stem === undefined || scalars.has(stem) ? [port.name, port] : [stem, { ...port, index: Number(index) }];
    groups.set(name, [...(groups.get(name) ?? []), member]);
  }
  const expressions = new Map<SiteId, string>();
  const lines = Array.from(groups, ([name, members], group) => {
    const identifier = scope.claim(name);
    members.sort((a, b) => (b.index ?? 0) - (a.index ?? 0));
    for (const { pad, index } of members)
      expressions.set(pad, index === undefined ? identifier : `${identifier}[${index}]`);
    const [first, last] = [members[0], members[members.length - 1]];
    const direction = members.every((member) => member.direction === first.direction) ? first.direction : 'inout';
    const range = first.index === undefined ? '' : `[${first.index}:${last.index}] `;
    const pins = members.flatMap(({ pin }) => pin ?? []);
    const comment = pins.length === 0 ? '' : ` // pin${pins.length > 1 ? 's' : ''} ${pins.join(' ')}`;
    return `  ${direction} wire ${range}${identifier}${group + 1 < groups.size ? ',' : ''}${comment}`;
  });
  return { lines, expressions };
}
