/**
 * A flat netlist, in the order and with the names of its file. A reader only fills one in; the checks that every
 * format shares (one driver a net, no loops) and the translation to a `Design` are here.
 */
import { AigBuilder } from '../core/logic/aig-builder.ts';
import type { Design } from '../core/logic/design.ts';
import { type Boundary, type Lut, type LutNetwork, mapBoundary } from '../core/logic/network.ts';
import { bitAt, MAX_LUT_SIZE } from '../core/logic/truth-table.ts';
import { NONE } from '../core/support/id.ts';
import { topologicalOrder } from '../core/support/topological-order.ts';
import { keepAsynchronousResets, selfResetCause } from './asynchronous-resets.ts';
import { buildGate, constant, type GateFunction, tabulateGate, WIRE } from './gate-function.ts';
import { AT_TOP, type GateNetwork, type Origin } from './gate-network.ts';
import { checkGateCount, MAX_NAME_CHARACTERS } from './limits.ts';
import { type Place, Places } from './places.ts';
import { describeLoop, NO_OUTPUTS_NOTE, twoDriversCause } from './refusals.ts';
import type { Gate, GivenFlipFlop, Source, SourceFlipFlop, SourceNetId } from './source-parts.ts';
import { type NetStart, OPEN_START_NOTE, settleStarts } from './start-values.ts';
import { quote } from './text.ts';
import { UniqueNames } from './unique-names.ts';

export type { SourceNetId };

export interface FileDesign extends Design {
  /** The numbers of the design's own LUTs in the order of the file, which need not be topological. */
  readonly lutFileOrder: readonly number[];
}

/** Beside the designs, so that handing one to a worker does not copy its gates too. */
const gateNetworks = new WeakMap<FileDesign, () => GateNetwork>();

/** The gates of a design that was read on this thread, from any format but AIGER. */
export function gatesOf(design: FileDesign): GateNetwork | undefined {
  return gateNetworks.get(design)?.();
}

/** There is no such place. */
const NEVER: Place = -1;

export class SourceNetlist {
  readonly fileName: string;
  readonly places: Places;
  /** Where the gates, flip-flops and instances that are added next stand. */
  origin: Origin = AT_TOP;
  /** All but the top. */
  private readonly instances: { model: string; origin: Origin; pins: [string, SourceNetId][] }[] = [];
  private readonly constants: SourceNetId[] = [];
  private readonly notes = new Set<string>();
  private readonly assumptions = new Set<string>();
  private readonly netNames: string[] = [];
  private nameCharacters = 0;
  private readonly drivenAt: Place[] = [];
  private readonly firstReadAt: Place[] = [];
  private readonly inputs: SourceNetId[] = [];
  private readonly outputs = new Set<SourceNetId>();
  private readonly flipFlops: SourceFlipFlop[] = [];
  private readonly starts: NetStart[] = [];
  private readonly gates: Gate[] = [];
  /** For each net, the index of the gate that drives it, or NONE. */
  private readonly gateOf: number[] = [];
  private readonly sources = new Map<SourceNetId, Source>();

  constructor(fileName: string, places = new Places(fileName)) {
    this.fileName = fileName;
    this.places = places;
  }

  /** A new net. Its name is only a label: two nets may have the same. */
  addNet(name: string): SourceNetId {
    this.nameCharacters += name.length;
    if (this.nameCharacters > MAX_NAME_CHARACTERS)
      throw this.places.error(
        0,
        'the flattened names have more than 256,000,000 characters, the most that can be read',
      );
    this.drivenAt.push(NEVER);
    this.firstReadAt.push(NEVER);
    this.gateOf.push(NONE);
    return this.netNames.push(name) - 1;
  }

  /** A name space: the function from a name to its net, which is made on first use unless `bound` has it. */
  scope(prefix = '', bound = new Map<string, SourceNetId>()): (name: string) => SourceNetId {
    return (name) => {
      let net = bound.get(name);
      if (net === undefined) {
        net = this.addNet(prefix + name);
        bound.set(name, net);
      }
      return net;
    };
  }

  /** The net that is always `value`, made on first use. */
  constant(value: 0 | 1, place: Place): SourceNetId {
    if (this.constants[value] === undefined) {
      this.constants[value] = this.addNet(value === 1 ? '$true' : '$false');
      this.addGate(this.constants[value], [], constant(value), place);
    }
    return this.constants[value];
  }

  /** Whether there are LUTs, and no other gates but wires and constants. */
  isMapped(): boolean {
    const isLut = (gate: Gate): boolean => gate.computes.kind === 'table';
    return (
      this.gates.some(isLut) &&
      this.gates.every((gate) => isLut(gate) || gate.computes === WIRE || gate.inputs.length === 0)
    );
  }

  netName(net: SourceNetId): string {
    return this.netNames[net];
  }

  isDriven(net: SourceNetId): boolean {
    return this.drivenAt[net] !== NEVER;
  }

  isRead(net: SourceNetId): boolean {
    return this.firstReadAt[net] !== NEVER;
  }

  gateOn(net: SourceNetId): Gate | undefined {
    return this.gates[this.gateOf[net]];
  }

  /** What drives a net, behind any buffers and inverters. Only for a whole netlist without loops. */
  sourceOf(net: SourceNetId): Source {
    const path: Source[] = [];
    let source: Source = { net, isInverted: false };
    for (let gate = this.gateOn(net); gate?.inputs.length === 1; gate = this.gateOn(source.net)) {
      const known = this.sources.get(source.net);
      const table = tabulateGate(gate.computes, 1);
      if (bitAt(table, 0) === bitAt(table, 1)) break;
      const step = known ?? { net: gate.inputs[0], isInverted: bitAt(table, 0) === 1 };
      path.push(source);
      source = { net: step.net, isInverted: source.isInverted !== step.isInverted };
    }
    for (const passed of path)
      this.sources.set(passed.net, { net: source.net, isInverted: passed.isInverted !== source.isInverted });
    return source;
  }

  /** The value of a net that is tied off. As `sourceOf`. */
  constantOn(net: SourceNetId): 0 | 1 | undefined {
    const source = this.sourceOf(net);
    const gate = this.gateOn(source.net);
    if (gate === undefined || gate.inputs.length > 1) return undefined;
    return (bitAt(tabulateGate(gate.computes, gate.inputs.length), 0) === 1) === source.isInverted ? 0 : 1;
  }

  /** Records something that was skipped or chosen. A repeated sentence is kept once. */
  note(sentence: string): void {
    this.notes.add(sentence);
  }

  /** Records a way in which the circuit may act otherwise than a simulation of the file. It is a note too. */
  assume(sentence: string): void {
    this.note(sentence);
    this.assumptions.add(sentence);
  }

  addInput(net: SourceNetId, place: Place): void {
    this.drive(net, place);
    this.inputs.push(net);
  }

  addOutput(net: SourceNetId, place: Place): void {
    if (this.outputs.has(net)) this.note('An output that is listed twice counts once.');
    this.read(net, place);
    this.outputs.add(net);
  }

  addGate(output: SourceNetId, inputs: readonly SourceNetId[], computes: GateFunction, place: Place): void {
    this.drive(output, place);
    for (const input of inputs) this.read(input, place);
    this.gateOf[output] = this.gates.push({ output, inputs, computes, origin: this.origin }) - 1;
  }

  /** Changes the gate that drives `output`. */
  replaceGate(output: SourceNetId, inputs: readonly SourceNetId[], computes: GateFunction): void {
    const index = this.gateOf[output];
    this.gates[index] = { ...this.gates[index], inputs, computes };
  }

  /** The start value of whichever flip-flop turns out to drive the net. */
  addStart(start: NetStart): void {
    this.starts.push(start);
  }

  addFlipFlop(output: SourceNetId, flipFlop: GivenFlipFlop, place: Place): void {
    this.drive(output, place);
    this.read(flipFlop.data, place);
    if (flipFlop.clock !== undefined) this.read(flipFlop.clock, place);
    this.flipFlops.push({ ...flipFlop, output, origin: this.origin, place });
  }

  /** Returns the number that the origins of its contents give it. */
  addInstance(model: string, pins: ReadonlyMap<string, SourceNetId>): number {
    return this.instances.push({ model, origin: this.origin, pins: [...pins] });
  }

  /** With `gatesAreLuts`, the design keeps the gates as its own mapping if all of them fit. */
  toDesign(name: string, { gatesAreLuts }: { gatesAreLuts: boolean }): FileDesign {
    this.checkAllDriven();
    let order = this.gateOrder();
    settleStarts(this, this.flipFlops, this.starts);
    if (keepAsynchronousResets(this, this.inputs, this.flipFlops)) order = this.gateOrder();
    if (this.flipFlops.some(({ start }) => start === undefined)) this.assume(OPEN_START_NOTE);
    if (this.outputs.size === 0) this.assume(NO_OUTPUTS_NOTE);
    const gates = order.map((gate) => this.gates[gate]);
    const variables = [...this.inputs, ...this.flipFlops.map((flipFlop) => flipFlop.output)];
    const boundary = this.boundary(name);

    const builder = new AigBuilder(variables.length);
    const literalOf = new Int32Array(this.netNames.length);
    for (const [index, net] of variables.entries()) literalOf[net] = builder.variable(index);
    for (const { output, inputs, computes } of gates) {
      const operands = inputs.map((net) => literalOf[net]);
      literalOf[output] = buildGate(builder, computes, operands);
    }
    const aig = builder.finish(mapBoundary(boundary, (net) => literalOf[net]));

    const fits = gatesAreLuts && gates.every((gate) => gate.inputs.length <= MAX_LUT_SIZE);
    const luts = fits ? this.toLuts(boundary, variables, gates) : undefined;
    const gateOfLut = fits ? order.filter((gate) => this.gates[gate].computes !== WIRE) : [];
    const lutFileOrder = [...gateOfLut.keys()].sort((a, b) => gateOfLut[a] - gateOfLut[b]);
    const [notes, assumptions] = [[...this.notes], [...this.assumptions]];
    const design = { fileName: this.fileName, aig, luts, lutFileOrder, notes, assumptions };
    gateNetworks.set(design, () => this.toGates(boundary, variables, gates));
    return design;
  }

  private toGates(
    boundary: Boundary<SourceNetId>,
    variables: readonly SourceNetId[],
    gates: readonly Gate[],
  ): GateNetwork {
    const signalOf = new Int32Array(this.netNames.length).fill(NONE);
    for (const [signal, net] of variables.concat(gates.map((gate) => gate.output)).entries()) signalOf[net] = signal;
    const instances = this.instances.map(({ pins, ...instance }) => ({
      ...instance,
      pins: pins.flatMap(([port, net]) => (signalOf[net] === NONE ? [] : [[port, signalOf[net]] as const])),
    }));
    return {
      ...mapBoundary(boundary, (net) => signalOf[net]),
      gates: gates.map(({ output, inputs, computes, origin }) => ({
        name: this.netNames[output],
        inputs: inputs.map((net) => signalOf[net]),
        computes,
        origin,
      })),
      flipFlopOrigins: this.flipFlops.map(({ origin }) => origin),
      instances: [{ model: boundary.name, origin: { instance: NONE }, pins: [] }, ...instances],
    };
  }

  private toLuts(
    boundary: Boundary<SourceNetId>,
    variables: readonly SourceNetId[],
    gates: readonly Gate[],
  ): LutNetwork {
    const signalOf = new Int32Array(this.netNames.length);
    for (const [signal, net] of variables.entries()) signalOf[net] = signal;
    const luts: Lut[] = [];
    for (const { output, inputs: nets, computes } of gates) {
      const inputs = nets.map((net) => signalOf[net]);
      signalOf[output] = computes === WIRE ? inputs[0] : variables.length + luts.length;
      if (computes !== WIRE)
        luts.push({ name: this.netNames[output], inputs, table: tabulateGate(computes, inputs.length) });
    }
    return { ...mapBoundary(boundary, (net) => signalOf[net]), luts };
  }

  private boundary(name: string): Boundary<SourceNetId> {
    // Flattening can give a flip-flop the name of another, or of a port; proofs match them by name.
    const ports = new Set([...this.inputs, ...this.outputs]);
    const names = new UniqueNames([...ports].map((net) => this.netNames[net]));
    return {
      name,
      inputs: this.inputs.map((net) => this.netNames[net]),
      outputs: [...this.outputs].map((net) => ({ name: this.netNames[net], driver: net })),
      flipFlops: this.flipFlops.map(({ output, data, clock, edge, start = 0 }) => ({
        name: ports.has(output) ? this.netNames[output] : names.claim(this.netNames[output]),
        data,
        clock,
        edge,
        start,
      })),
    };
  }

  private drive(net: SourceNetId, place: Place): void {
    if (this.isDriven(net)) {
      throw this.places.error(
        place,
        twoDriversCause(this.netNames[net], this.places.mention(this.drivenAt[net], place)),
      );
    }
    this.drivenAt[net] = place;
    checkGateCount(
      this.inputs.length + this.flipFlops.length + this.gates.length + 1,
      this.places.fileOf(place),
      this.places.lineOf(place),
    );
  }

  private read(net: SourceNetId, place: Place): void {
    if (!this.isRead(net)) this.firstReadAt[net] = place;
  }

  private checkAllDriven(): void {
    const undriven = this.firstReadAt.flatMap((place, net) => (place === NEVER || this.isDriven(net) ? [] : net));
    if (undriven.length === 0) return;
    const [net] = undriven;
    const others = undriven.length > 1 ? `, nor ${undriven.length - 1} more` : '';
    const cause = `nothing drives ${quote(this.netNames[net])}${others}`;
    throw this.places.error(this.firstReadAt[net], cause);
  }

  private gateOrder(): number[] {
    const { gates, gateOf } = this;
    return topologicalOrder({
      gateCount: gates.length,
      inputCount: (gate) => gates[gate].inputs.length,
      driver: (gate, input) => gateOf[gates[gate].inputs[input]],
      loopError: (loop) => {
        const all = loop.map((gate) => gates[gate].output);
        const inLoop = new Set(all);
        for (const { asynchronous: register, place } of this.flipFlops) {
          if (register !== undefined && inLoop.has(register.output))
            return this.places.error(place, selfResetCause(this.netNames[register.output]));
        }
        // A name that starts with `$` was made up by a tool, and means nothing to the user.
        const named = all.filter((net) => !this.netNames[net].startsWith('$'));
        const nets = named.length > 0 ? named : all;
        const cause = describeLoop(nets.map((net) => this.netNames[net]));
        return this.places.error(this.drivenAt[nets[0]], cause);
      },
    });
  }
}
