import type { Cell, CircuitNetId } from '../../../core/netlist/circuit.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Chipdb, pinWire, type Site, type SiteId, type WireId, wireName } from '../chip/chipdb.ts';
import type { Switches } from './switches.ts';

/** Collects cells, and gives one net to all the wires that switches join to one source. */
export class CircuitBuilder {
  readonly cells: Cell[] = [];
  /** By cell. `NONE` for a constant that stands for no site. */
  readonly siteOfCell: SiteId[] = [];
  /** By net: the wire that it starts on; or, for one that is on no wire, the wire that it is named after and a suffix. */
  readonly origins: { readonly wire: WireId; readonly suffix: string }[] = [];
  readonly problems: string[];
  private readonly chipdb: Chipdb;
  private readonly switches: Switches;
  private readonly sourceOf: Int32Array;
  private readonly netOfSource: Int32Array;
  private readonly constants = new Map<number, CircuitNetId>();

  constructor(chipdb: Chipdb, switches: Switches, problems: string[]) {
    this.chipdb = chipdb;
    this.switches = switches;
    this.problems = problems;
    this.sourceOf = sourcesOf(switches.driver);
    this.netOfSource = new Int32Array(chipdb.wireCount).fill(NONE);
  }

  add(cell: Cell, site: SiteId = NONE): void {
    this.cells.push(cell);
    this.siteOfCell.push(site);
  }

  newNet(wire: WireId, suffix = ''): CircuitNetId {
    return this.origins.push({ wire, suffix }) - 1;
  }

  netOn(wire: WireId): CircuitNetId {
    const source = this.sourceOf[wire];
    if (this.netOfSource[source] === NONE) this.netOfSource[source] = this.newNet(source);
    return this.netOfSource[source];
  }

  /** Puts a net on a second output of its cell, before any cell has asked for what is on that. */
  alsoOn(wire: WireId, net: CircuitNetId): void {
    if (wire !== NONE) this.netOfSource[wire] = net;
  }

  isSwitched(wire: WireId): boolean {
    return wire !== NONE && this.switches.driver[wire] !== NONE;
  }

  isRead(wire: WireId): boolean {
    return wire !== NONE && this.switches.isRead[wire] === 1;
  }

  /** Undefined if the pin's multiplexer is off. */
  input(site: Site, pin: string): CircuitNetId | undefined {
    const wire = pinWire(site, pin);
    return this.isSwitched(wire) ? this.netOn(wire) : undefined;
  }

  /** The nets on a site's pins of one direction, for those that are in use and pass `isOwn`. */
  connections(
    site: Site,
    outputs: boolean,
    isOwn: (pin: string) => boolean = () => true,
  ): Record<string, CircuitNetId> {
    return Object.fromEntries(
      site.type.pins.flatMap(({ name, isOutput }, pin) => {
        const wire = site.wires[pin];
        const isUsed = isOutput === outputs && (isOutput ? this.isRead(wire) : this.isSwitched(wire));
        return isUsed && isOwn(name) ? [[name, this.netOn(wire)]] : [];
      }),
    );
  }

  addConstant(value: number, output: CircuitNetId): void {
    this.add({ kind: 'lut', inputs: [], table: Uint32Array.of(value), output });
  }

  constant(value: 0 | 1): CircuitNetId {
    const known = this.constants.get(value);
    if (known !== undefined) return known;
    const net = this.newNet(NONE, `constant_${value}`);
    this.constants.set(value, net);
    this.addConstant(value, net);
    return net;
  }

  /** Gives 0 to each net that no cell drives, and returns every wire's net or `NONE`. */
  finish(): Int32Array {
    const isDriven = new Uint8Array(this.origins.length);
    for (const cell of this.cells) {
      for (const net of 'output' in cell ? [cell.output] : Object.values(cell.outputs)) isDriven[net] = 1;
    }
    this.origins.forEach(({ wire }, net) => {
      if (isDriven[net]) return;
      const cause = this.isSwitched(wire) ? 'is in a ring of switches' : 'is read, and nothing drives it';
      this.problems.push(`${wireName(this.chipdb, wire)} ${cause}; it is taken as 0`);
      this.addConstant(0, net);
    });
    return this.sourceOf.map((source) => this.netOfSource[source]);
  }
}

/** For each wire, where its chain of switches starts; in a ring of switches, any one wire of the ring. */
function sourcesOf(driver: Int32Array): Int32Array {
  const ON_THE_WAY = -2;
  const sourceOf = new Int32Array(driver.length).fill(NONE);
  for (let first = 0; first < driver.length; first++) {
    let wire = first;
    for (; sourceOf[wire] === NONE && driver[wire] !== NONE; wire = driver[wire]) sourceOf[wire] = ON_THE_WAY;
    const source = sourceOf[wire] >= 0 ? sourceOf[wire] : wire;
    for (let at = first; at !== NONE && sourceOf[at] < 0; at = driver[at]) sourceOf[at] = source;
  }
  return sourceOf;
}
