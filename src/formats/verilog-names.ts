/** A circuit's names as Verilog identifiers, and its ports as buses. */
import { UniqueNames } from './unique-names.ts';

/** Those of SystemVerilog 2017, which include Verilog's, and three that Icarus adds. */
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins
  binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge
  else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
  endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global
  highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input
  inside instance int integer interconnect interface intersect join join_any join_none large let liblist library local
  localparam logic longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program
  property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
  randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1
  s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small
  soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on
  sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1
  triand trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored
  virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`.split(
    /\s+/,
  ),
);

/** The standard lets a tool refuse an identifier of more than 1,024 characters. This leaves room for a suffix. */
const MAX_NAME_LENGTH = 1000;

/** Even an escaped identifier holds only printable ASCII, and preprocessors look for macros, strings and comments in it. */
function legalName(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).replace(/[^!-~]|[`"\\]|(?<=\/)[/*]|(?<=\*)\/|^[#@]$/g, '_') || '_';
}

export function verilogIdentifier(name: string): string {
  const legal = legalName(name);
  return /^[A-Za-z_][\w$]*$/.test(legal) && !KEYWORDS.has(legal) ? legal : `\\${legal} `;
}

/** The identifiers of one module. */
export class VerilogScope {
  private readonly taken = new UniqueNames();

  /** Whether `claim` would give the name as it is. */
  isFree(name: string): boolean {
    return name === legalName(name) && !this.taken.has(name);
  }

  claim(name: string): string {
    return verilogIdentifier(this.taken.claim(legalName(name)));
  }
}

export interface VerilogPorts {
  /** From `module` to the end of the list of ports. */
  readonly header: string[];
  /** An expression for each of the circuit's ports. */
  readonly inputs: string[];
  readonly outputs: string[];
  /** The input that clocks the flip-flops for which the circuit names no clock, if it has any. */
  readonly clock: string | undefined;
}

interface Port {
  readonly direction: 'input' | 'output';
  readonly name: string;
  /** Positions in the circuit's inputs or outputs. */
  readonly members: number[];
  /** For a bus, the index of each member. */
  readonly indices?: number[];
}

/** Inputs come first, then the implicit clock, then outputs. Where names clash, the later gets a suffix. */
export function declarePorts(
  scope: VerilogScope,
  moduleName: string,
  names: { readonly inputs: readonly string[]; readonly outputs: readonly string[] },
  hasImplicitClock: boolean,
): VerilogPorts {
  const ports = sourcePorts(names);
  // Whatever can keep its name goes first, so that no replacement takes that name from it.
  const identifiers = ports
    .map(({ name }) => (scope.isFree(name) ? scope.claim(name) : undefined))
    .map((kept, port) => kept ?? scope.claim(ports[port].name));
  const clock = hasImplicitClock ? scope.claim('clock') : undefined;
  const expressions = { input: [] as string[], output: [] as string[] };
  const declarations = { input: [] as string[], output: [] as string[] };
  ports.forEach(({ direction, members, indices }, port) => {
    declarations[direction].push(`  ${direction} wire ${indices ? `${rangeOf(indices)} ` : ''}${identifiers[port]}`);
    members.forEach((member, bit) => {
      expressions[direction][member] = indices ? `${identifiers[port]}[${indices[bit]}]` : identifiers[port];
    });
  });
  const list = [...declarations.input, ...(clock ? [`  input wire ${clock}`] : []), ...declarations.output];
  return {
    header: [
      `module ${verilogIdentifier(moduleName)} (`,
      ...list.map((line, i) => (i + 1 < list.length ? `${line},` : line)),
      ');',
    ],
    inputs: expressions.input,
    outputs: expressions.output,
    clock,
  };
}

/** The ports of the module that has these bits. The names in `whole` are ports, whatever they look like. */
export function sourcePorts(
  names: { readonly inputs: readonly string[]; readonly outputs: readonly string[] },
  whole: ReadonlySet<string> = new Set(),
): Port[] {
  const stems = [...whole].map((name) => name.replace(/\[-?\d+\]$/, '')).filter((stem) => !whole.has(stem));
  const scalars = new Set([...names.inputs, ...names.outputs, ...stems]);
  return [...gatherBuses('input', names.inputs, scalars), ...gatherBuses('output', names.outputs, scalars)];
}

/** A port's members from the least significant. */
export function membersByWeight({ members, indices }: Port): number[] {
  if (indices === undefined || rises(indices.toReversed())) return members;
  return [...members.keys()].sort((a, b) => indices[a] - indices[b]).map((bit) => members[bit]);
}

/** Names such as `a[3]` make a bus if their indices leave no gap, and no port is called `a`. */
function gatherBuses(direction: Port['direction'], names: readonly string[], scalars: ReadonlySet<string>): Port[] {
  const buses = new Map<string, Required<Port>>();
  const busOf = names.map((whole, member) => {
    const [, name, index] = /^(.+)\[(0|-?[1-9]\d{0,8})\]$/s.exec(whole) ?? [];
    if (name === undefined || scalars.has(name)) return undefined;
    const bus = buses.get(name) ?? { direction, name, members: [], indices: [] };
    buses.set(name, bus);
    bus.members.push(member);
    bus.indices.push(Number(index));
    return bus;
  });
  const whole = new Set([...buses.values()].filter(({ indices }) => rises(indices.toSorted((a, b) => a - b))));
  return busOf.flatMap((bus, member): Port[] => {
    if (bus === undefined || !whole.has(bus)) return [{ direction, name: names[member], members: [member] }];
    return bus.members[0] === member ? [bus] : [];
  });
}

function rises(indices: readonly number[]): boolean {
  return indices.every((index, bit) => index === indices[0] + bit);
}

/** Yosys lists a bus from its least significant bit, so indices that fall were declared as `[low:high]`. */
function rangeOf(indices: readonly number[]): string {
  const low = indices.reduce((a, b) => Math.min(a, b));
  const high = low + indices.length - 1;
  return rises(indices.toReversed()) ? `[${low}:${high}]` : `[${high}:${low}]`;
}

/** A concatenation of the items, which are given from the least significant, in lines of moderate length. */
export function concatenation(items: readonly string[], perLine = 16): string {
  if (items.length === 1) return items[0];
  const reversed = items.toReversed();
  if (items.length <= perLine) return `{${reversed.join(', ')}}`;
  const lines = Array.from({ length: Math.ceil(items.length / perLine) }, (_, line) =>
    reversed.slice(line * perLine, (line + 1) * perLine).join(', '),
  );
  return `{\n      ${lines.join(',\n      ')}}`;
}
