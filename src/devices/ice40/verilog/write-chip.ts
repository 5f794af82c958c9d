/** A decoded bitstream as one Verilog module. Only pads with special modes, and hard blocks, need a library of cells. */
import type { BlockCell, Cell, CircuitNetId } from '../../../core/netlist/circuit.ts';
import { NONE } from '../../../core/support/id.ts';
import { VerilogScope } from '../../../formats/verilog-names.ts';
import { DEFINE_RUNNING } from '../../../formats/write-verilog.ts';
import { bitName } from '../chip/bit-addresses.ts';
import { bitRoles } from '../chip/bit-roles.ts';
import type { Chipdb, Site, SiteId } from '../chip/chipdb.ts';
import { padOf, siteName } from '../chip/primitives.ts';
import type { Decoded } from '../decode/decode.ts';
import { hardInstance, type Instance, instanceLines, padInstance, pinsOf } from './instances.ts';
import { carryLine, flipFlopLine, lutLine } from './logic.ts';
import { declarePads } from './ports.ts';

/** Each bit that the circuit does not account for, with its name in IceStorm's database if it has one. */
export function unexplainedLines(chipdb: Chipdb, { unexplained }: Decoded): string[] {
  const roleOf = bitRoles(chipdb);
  return unexplained.map((bit) => {
    const role = roleOf(bit);
    const hint =
      role.is === 'setting'
        ? ` (${role.setting})`
        : role.is === 'switch'
          ? ' (a multiplexer’s, which selects nothing)'
          : '';
    return bitName(chipdb.die, bit) + hint;
  });
}

/** A pad that is a plain wire, a plain driver or one with an enable; undefined for any other. */
function plainPadLines(cell: BlockCell, pins: Instance['pins'], port: string): string[] | undefined {
  const { PIN_TYPE, PULLUP = "1'b0", ...others } = cell.settings;
  const [, enableMode, outputMode, inputMode] = /b(..)(..)(..)$/.exec(PIN_TYPE) as RegExpExecArray;
  const reads = Object.keys(cell.outputs);
  const isPlainIn = reads.every((pin) => pin === 'D_IN_0' && inputMode === '01');
  const isPlainOut = enableMode === '00' || (enableMode !== '11' && outputMode === '10');
  if (!isPlainIn || !isPlainOut || PULLUP !== "1'b0" || Object.keys(others).length > 0) return undefined;
  const driven = enableMode === '01' ? pins.D_OUT_0 : `${pins.OUTPUT_ENABLE} ? ${pins.D_OUT_0} : 1'bz`;
  return [
    ...(enableMode === '00' ? [] : [`assign ${port} = ${driven};`]),
    ...(reads.length === 0 ? [] : [`assign ${pins.D_IN_0} = ${port};`]),
  ];
}

class ChipWriter {
  private readonly chipdb: Chipdb;
  private readonly decoded: Decoded;
  private readonly scope = new VerilogScope();
  private readonly ports: ReturnType<typeof declarePads>;
  private readonly nets: readonly string[];
  private readonly openWires: string[] = [];
  /** By pad. */
  private readonly i3c = new Map<SiteId, Instance['pins']>();
  /** The nets that LUTs and flip-flops drive, through a global buffer too. */
  private readonly madeByLogic = new Set<CircuitNetId>();

  constructor(chipdb: Chipdb, decoded: Decoded) {
    const { cells, netNames } = decoded.circuit;
    this.chipdb = chipdb;
    this.decoded = decoded;
    this.ports = declarePads(this.scope, decoded.ports);
    this.nets = netNames.map((name) => this.scope.claim(name));
    for (const cell of cells) if ('output' in cell) this.madeByLogic.add(cell.output);
    cells.forEach((cell, index) => {
      if (cell.kind !== 'hard') return;
      const site = chipdb.sites[decoded.siteOfCell[index]];
      if (site.type.kind === 'i3c') this.i3c.set(padOf(chipdb, site, 'PACKAGE_PIN').id, pinsOf(cell, site, this.nets));
      if (site.type.kind === 'globalBuffer' && this.madeByLogic.has(cell.inputs.USER_SIGNAL_TO_GLOBAL_BUFFER))
        this.madeByLogic.add(cell.outputs.GLOBAL_BUFFER_OUTPUT);
    });
  }

  private instance(instance: Instance, site: Site): string[] {
    const openWire = (): string => this.openWires[this.openWires.push(this.scope.claim('unused')) - 1];
    return instanceLines(instance, this.scope.claim(siteName(site).replaceAll('/', '_')), openWire);
  }

  private blockLines(cell: BlockCell, site: Site): string[] {
    const { nets, chipdb } = this;
    const { expressions } = this.ports;
    const pins = pinsOf(cell, site, nets);
    const placed = (lines: readonly string[]): string[] => lines.map((line) => `${line} // ${siteName(site)}`);
    if (site.type.kind === 'i3c') return [];
    if (site.type.kind === 'globalBuffer')
      return placed([`assign ${pins.GLOBAL_BUFFER_OUTPUT} = ${pins.USER_SIGNAL_TO_GLOBAL_BUFFER};`]);
    if (cell.kind === 'hard')
      return this.instance(
        hardInstance(cell, site, { nets, portAt: (pin) => expressions.get(padOf(chipdb, site, pin).id) }),
        site,
      );
    const [port, i3c] = [expressions.get(site.id) as string, this.i3c.get(site.id)];
    const plain = i3c === undefined ? plainPadLines(cell, pins, port) : undefined;
    return plain === undefined ? this.instance(padInstance(cell, site, nets, port, i3c), site) : placed(plain);
  }

  private cellLines(cell: Cell, id: SiteId): string[] {
    const { nets } = this;
    const site = this.chipdb.sites[id];
    const place = id === NONE ? '' : ` // ${siteName(site)}`;
    if (cell.kind === 'lut') return [lutLine(cell, nets) + place];
    if (cell.kind === 'carry') return [carryLine(cell, nets) + place];
    if (cell.kind !== 'flipFlop') return this.blockLines(cell, site);
    return [flipFlopLine(cell, nets, this.madeByLogic.has(cell.clock) ? '`FRAMEWISE_RUNNING' : undefined) + place];
  }

  lines(): string[] {
    const { circuit, siteOfCell } = this.decoded;
    const flipFlops = circuit.cells.filter((cell) => cell.kind === 'flipFlop');
    const registers = new Set(flipFlops.map(({ output }) => output));
    const isGuarded = flipFlops.some(({ clock }) => this.madeByLogic.has(clock));
    const section = (...kinds: Cell['kind'][]): string[] =>
      circuit.cells.flatMap((cell, index) =>
        kinds.includes(cell.kind) ? this.cellLines(cell, siteOfCell[index]) : [],
      );
    const sections = [section('pad'), section('hard'), section('lut', 'carry', 'flipFlop')];
    const declarations = [
      ...this.nets.map((name, net) => (registers.has(net) ? `reg ${name} = 1'b0;` : `wire ${name};`)),
      ...this.openWires.map((name) => `wire ${name};`),
    ];
    return [
      ...(isGuarded ? DEFINE_RUNNING : []),
      `module ${circuit.name} (`,
      ...this.ports.lines,
      ');',
      ...[declarations, ...sections]
        .flatMap((lines) => (lines.length === 0 ? [] : [...lines.map((line) => `  ${line}`), '']))
        .slice(0, -1),
      'endmodule',
      ...(isGuarded ? ['`undef FRAMEWISE_RUNNING'] : []),
    ];
  }
}

export function writeChip(chipdb: Chipdb, decoded: Decoded): string {
  const listed = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`)];
  const comments = [
    `Read back by Framewise from a bitstream for an ${chipdb.die.title}${decoded.package ? ` in a ${decoded.package}` : ''}.`,
    ...listed('Problems:', decoded.problems),
    ...listed('Bits that are 1 and that this module does not account for:', unexplainedLines(chipdb, decoded)),
  ];
  return `${[...comments.map((line) => `// ${line}`), ...new ChipWriter(chipdb, decoded).lines()].join('\n')}\n`;
}
