/** Decodes a configuration into the circuit that it makes. It sees the bits and the labels, and nothing else. */

import { failAt, livePinNodes, sourceOf, tableAt } from '../../../core/bits/follow.ts';
import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import {
  type FlipFlop,
  firstLutSignal,
  type Lut,
  type LutNetwork,
  mapBoundary,
  type SignalId,
} from '../../../core/logic/network.ts';
import { dependsOn, rewire, type TruthTable } from '../../../core/logic/truth-table.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Fabric, fabricOf } from '../fabric.ts';
import { type Configuration, decodeFields, type Labels } from './configuration.ts';

/** The circuit as the chip holds it: a flip-flop that is stored inverted is inverted here too. */
export interface Traced {
  readonly network: LutNetwork;
  /** For each LUT; NONE for the constant that an off multiplexer drives. */
  readonly sites: readonly SiteId[];
  /** For each LUT, the pin of each input. */
  readonly pins: readonly (readonly number[])[];
}

const INVERTER = 0b01;

/** The circuit with the source's names and polarity on its ports and flip-flops. */
export function readBack(configuration: Configuration): LutNetwork {
  const fabric = fabricOf(configuration.fabric);
  const { network } = trace(fabric, decodeFields(fabric, configuration.bits), configuration.labels);
  const first = firstLutSignal(network);
  const luts: Lut[] = [];
  const invert = (signal: SignalId, name: string): SignalId =>
    first + luts.push({ name, inputs: [signal], table: Uint32Array.of(INVERTER) }) - 1;
  const stored = configuration.labels.flipFlops.map(({ name, inverted }, i) => {
    const signal = network.inputs.length + i;
    return inverted ? invert(signal, `${name}.stored`) : signal;
  });
  const shift = luts.length;
  const renumber = (signal: SignalId): SignalId =>
    signal >= first ? signal + shift : (stored[signal - network.inputs.length] ?? signal);
  for (const lut of network.luts) luts.push({ ...lut, inputs: lut.inputs.map(renumber) });
  const boundary = mapBoundary(network, renumber);
  const flipFlops = boundary.flipFlops.map((flipFlop, i): FlipFlop<SignalId> => {
    if (!configuration.labels.flipFlops[i].inverted) return flipFlop;
    return { ...flipFlop, data: invert(flipFlop.data, `${flipFlop.name}.next`), start: flipFlop.start ? 0 : 1 };
  });
  return { ...boundary, flipFlops, luts };
}

/** Follows the multiplexers back from the labelled outputs and flip-flops. What they do not depend on is left out. */
export function trace(fabric: Fabric, values: FieldValues, labels: Labels): Traced {
  return new Tracer(fabric, values, labels).run();
}

interface Element {
  readonly site: SiteId;
  readonly sources: readonly NodeId[];
  readonly pins: readonly number[];
  readonly table: TruthTable;
}

const UNSEEN = -1;
const OPEN = -2;

class Tracer {
  private readonly fabric: Fabric;
  private readonly values: FieldValues;
  private readonly labels: Labels;
  /** For the outputs of elements and input pads. */
  private readonly signalOf: Int32Array;
  private readonly luts: Lut[] = [];
  private readonly sites: SiteId[] = [];
  private readonly pins: (readonly number[])[] = [];
  private zero: SignalId | undefined;

  constructor(fabric: Fabric, values: FieldValues, labels: Labels) {
    const { nodes } = fabric.graph;
    this.fabric = fabric;
    this.values = values;
    this.labels = labels;
    this.signalOf = new Int32Array(nodes.firstWire).fill(UNSEEN);
    for (const [i, { pad }] of labels.inputs.entries()) this.signalOf[nodes.ofInputPad(pad)] = i;
    for (const [i, { site }] of labels.flipFlops.entries())
      this.signalOf[nodes.ofElement(site)] = labels.inputs.length + i;
  }

  run(): Traced {
    const { fabric, values, labels } = this;
    const { fields, floorplan, graph } = fabric;
    const outputs = labels.outputs.map(({ name, pad }) => {
      if (!values[fields.padDrive(pad)]) throw new FramewiseError(`the pad of output ${name} does not drive`);
      return { name, driver: this.signalFrom(sourceOf(fabric, values, graph.nodes.ofOutputPad(pad))) };
    });
    const implicitClock = labels.implicitClock === undefined ? undefined : graph.nodes.ofInputPad(labels.implicitClock);
    const flipFlops = labels.flipFlops.map(({ name, site }): FlipFlop<SignalId> => {
      if (!values[fields.registered(site)]) throw new FramewiseError(`flip-flop ${name} is bypassed`);
      const cluster = floorplan.clusterOfSite(site);
      const clockField = fields.clockSource(values[fields.clusterClock(cluster)]);
      const clockSource = values[clockField] - 1;
      if (clockSource >= graph.nodes.firstWire) failAt(this.fabric, 'a clock selects no source', clockField);
      const element = this.elementAt(site);
      for (const source of element.sources) this.signalFrom(source);
      return {
        name,
        data: this.addLut(element),
        clock: clockSource === implicitClock ? undefined : this.signalFrom(clockSource),
        edge: values[fields.fallingEdge(cluster)] ? 'falling' : 'rising',
        start: values[fields.start(site)] ? 1 : 0,
      };
    });
    const inputs = labels.inputs.map(({ name }) => name);
    return {
      network: { name: labels.design, inputs, flipFlops, outputs, luts: this.luts },
      sites: this.sites,
      pins: this.pins,
    };
  }

  /** Adds the logic behind a source, inputs first. */
  private signalFrom(root: NodeId): SignalId {
    const { signalOf } = this;
    const { fields, graph } = this.fabric;
    if (root === NONE) {
      this.zero ??= this.addLut({ site: NONE, sources: [], pins: [], table: Uint32Array.of(0) });
      return this.zero;
    }
    const stack: Element[] = [];
    const open = (source: NodeId): void => {
      const site = source as number;
      if (source >= graph.nodes.firstInputPad)
        failAt(this.fabric, 'the design reads a pad that has no name', fields.select(source));
      if (this.values[fields.registered(site)])
        failAt(this.fabric, 'the design reads a flip-flop that has no name', fields.registered(site));
      if (signalOf[source] === OPEN) failAt(this.fabric, 'a LUT is on a combinational loop', fields.table(site, 0));
      signalOf[source] = OPEN;
      stack.push(this.elementAt(site));
    };
    if (signalOf[root] < 0) open(root);
    while (stack.length > 0) {
      const element = stack[stack.length - 1];
      const pending = element.sources.find((source) => signalOf[source] < 0);
      if (pending !== undefined) {
        open(pending);
      } else {
        signalOf[graph.nodes.ofElement(element.site)] = this.addLut(element);
        stack.pop();
      }
    }
    return signalOf[root];
  }

  /** A LUT as a function of the distinct sources that it depends on. */
  private elementAt(site: SiteId): Element {
    const { fabric, values } = this;
    const contents = tableAt(fabric, values, site);
    const sourceOfPin = livePinNodes(fabric, values, site).map((node) => sourceOf(fabric, values, node));
    const over = (sources: readonly NodeId[]): TruthTable =>
      rewire(
        contents,
        sourceOfPin.map((source) => sources.indexOf(source)),
        sources.length,
      );
    const connected = sourceOfPin.filter((source, pin) => source !== NONE && sourceOfPin.indexOf(source) === pin);
    const table = over(connected);
    const sources = connected.filter((_, input) => dependsOn(table, connected.length, input));
    const pins = sources.map((source) => sourceOfPin.indexOf(source));
    return { site, sources, pins, table: sources.length === connected.length ? table : over(sources) };
  }

  private addLut({ site, sources, pins, table }: Element): SignalId {
    const { floorplan, architecture } = this.fabric;
    const tile = floorplan.tileOfSite(site);
    const name =
      site === NONE ? 'off' : `x${floorplan.tileX[tile]}y${floorplan.tileY[tile]}.${site % architecture.clusterSize}`;
    this.sites.push(site);
    this.pins.push(pins);
    this.luts.push({ name, inputs: sources.map((source) => this.signalOf[source]), table });
    return this.labels.inputs.length + this.labels.flipFlops.length + this.luts.length - 1;
  }
}
