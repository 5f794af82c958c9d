/**
 * Anneals what lies inside a design's clusters against the price of its bits: pin orders, spare pins, polarity,
 * and, where the routes may follow, each element's slot and each net's cluster input. Don't-cares are settled
 * anew in every price. It carries the freedoms of Raghuraman, Wang and Tragoudas, "Minimizing FPGA
 * Reconfiguration Data at Logic Level", 2006, from the LUTs to every bit of the cluster. Only a full crossbar lets
 * pins and slots change behind the routes; without one, spare pins and polarity are all that is tuned.
 */

import type { Device } from '../../core/device/device.ts';
import type { Technology } from '../../core/device/technology.ts';
import { endNodes } from '../../core/device/terminals.ts';
import type { BlockId, ConnectionId, Netlist } from '../../core/netlist/netlist.ts';
import { findSinks, type SinkId, type Sinks } from '../../core/route/sinks.ts';
import { lowestBit } from '../../core/support/bits.ts';
import { type Groups, groupBy } from '../../core/support/groups.ts';
import { NONE } from '../../core/support/id.ts';
import { power } from '../../core/support/portable-math.ts';
import type { Random } from '../../core/support/random.ts';
import type { BitPrices } from '../cost/bit-prices.ts';
import { type DesignState, invertibleNets } from '../cost/design-state.ts';
import { ElementPrices } from '../cost/element-prices.ts';
import type { Access } from './access.ts';

export interface ClusterFreedoms {
  readonly ignoresSparePins: boolean;
  readonly pinOrder: boolean;
  readonly polarity: boolean;
}

export interface TuneOptions extends ClusterFreedoms {
  /** Frees slots and cluster inputs, which the routes must then follow. */
  readonly access?: Access;
  /** The first and the last, in flips. The anneal ends by descending if the last is 0. */
  readonly temperatures: readonly [number, number];
  /** How often each element has its turn. */
  readonly sweeps: number;
  /** For each connection, a mask of the pins that are fast enough. */
  readonly allowedPins: Uint8Array | undefined;
}

export interface Tuned {
  /** Its routes do not yet follow a changed slot or input. */
  readonly state: DesignState;
  /** For each sink in a cluster, the input that the crossbar now expects. */
  readonly inputOfSink: Int32Array;
}

/** A full crossbar's codes: 0 is off, and then come the cluster's inputs and its elements. */
const FIRST_INPUT_CODE = 1;
/** Below this, in flips, next to no uphill move is taken. */
const FROZEN = 0.12;
/** Differences in price below this are rounding. */
const NOISE = 1e-6;
/** Swaps of pins are cheap to price, so an element tries several in its turn. */
const PIN_TRIES = 2;
/** The share of the moves of an input that aim at the code which is free on a reader's pin. */
const AIMED = 0.3;
/** Below this temperature few changes of slot succeed, and only one turn in `SLOT_PATIENCE` tries one. */
const SLOTS_FREEZE = 0.7;
const SLOT_PATIENCE = 4;
/** About the most flips that better pins win back for one element, and for two, after a change of slot. */
const [REGAINED_BY_ONE, REGAINED_BY_TWO] = [8.4, 14];

export function tuneClusters(
  device: Device,
  state: DesignState,
  prices: BitPrices,
  options: TuneOptions,
  random: Random,
): Tuned {
  const tuner = new ClusterTuner(device, state, prices, options, random);
  const { sweeps } = options;
  const [first, last] = options.temperatures;
  const warmSweeps = last > 0 ? sweeps : first > FROZEN ? Math.floor(0.9 * sweeps) : 0;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    tuner.sweep(sweep < warmSweeps ? first * power((last || FROZEN) / first, sweep / warmSweeps) : 0, sweep);
  }
  return tuner.result();
}

class ClusterTuner {
  private readonly device: Device;
  private readonly technology: Technology;
  private readonly state: DesignState;
  private readonly netlist: Netlist;
  private readonly options: TuneOptions;
  private readonly random: Random;
  private readonly elements: ElementPrices;
  private readonly logicPrice: Float64Array;
  private readonly elementAt: Int32Array;
  private readonly sinks: Sinks;
  private readonly connectionsOfSink: Groups;
  /** The connections that each element drives within its own cluster. */
  private readonly feedback: Groups;
  private readonly inputOfSink: Int32Array;
  /** By `cluster * clusterInputs + input`. */
  private readonly sinkAtInput: Int32Array;
  private readonly access: Access | undefined;
  private readonly mayInvert: Uint8Array;
  private readonly settled: Uint8Array;
  private readonly active: Int32Array;
  /** 1 for each cluster that another design uses too. */
  private readonly isPriced: Uint8Array;
  private readonly scratch: Float64Array;
  /** The swaps of pins made for a move that may be taken back, as element, low pin and high pin. */
  private readonly swaps: Int32Array;
  private swapCount = 0;
  private temperature = 0.5;

  constructor(device: Device, state: DesignState, prices: BitPrices, options: TuneOptions, random: Random) {
    const { floorplan, fields, graph } = device;
    const { technology } = floorplan;
    const { implementation } = state;
    const { netlist } = implementation;
    const { elementCount, driverOf } = netlist;
    this.device = device;
    this.state = state;
    this.netlist = netlist;
    this.technology = technology;
    this.options = { ...options, pinOrder: options.pinOrder && technology.fullCrossbar !== undefined };
    this.random = random;
    this.elements = new ElementPrices(device, state, prices);
    this.logicPrice = new Float64Array(elementCount).map((_, element) => this.elements.logic(element));
    this.swaps = new Int32Array(3 * 4 * technology.lutSize ** 2);
    this.scratch = new Float64Array(elementCount);
    this.elementAt = new Int32Array(floorplan.siteCount).fill(NONE);
    for (let element = 0; element < elementCount; element++) this.elementAt[this.elements.site[element]] = element;

    this.sinks = findSinks(graph, implementation);
    const { sinkOf } = this.sinks;
    this.connectionsOfSink = groupBy(sinkOf, this.sinks.reader.length);
    this.feedback = groupBy(
      driverOf.map((driver, c) => (sinkOf[c] === NONE ? driver : NONE)),
      elementCount,
    );
    this.access = options.access;
    this.inputOfSink = new Int32Array(this.sinks.reader.length).fill(NONE);
    this.sinkAtInput = new Int32Array(floorplan.clusterCount * technology.clusterInputs).fill(NONE);
    const ends = endNodes(graph, implementation);
    for (let c = 0; c < netlist.inputStart[elementCount]; c++) {
      const code = graph.crossbarSelect[ends[c]];
      if (technology.fullCrossbar === undefined) this.elements.setCode(c, this.elements.sites.anyCode);
      else if (sinkOf[c] === NONE) this.elements.setCode(c, code);
      else if (this.inputOfSink[sinkOf[c]] === NONE) {
        this.seat(
          sinkOf[c],
          floorplan.clusterAt[graph.tileOf[ends[c]]] * technology.clusterInputs + code - FIRST_INPUT_CODE,
        );
      }
    }

    this.mayInvert = options.polarity ? invertibleNets(netlist, technology) : new Uint8Array(elementCount);
    this.settled = state.settled ?? new Uint8Array(elementCount);
    this.active = this.elementAt.filter((element) => element !== NONE && !this.settled[element]);
    this.isPriced = new Uint8Array(floorplan.clusterCount);
    for (let site = 0; site < floorplan.siteCount; site++) {
      this.isPriced[floorplan.clusterOfSite(site)] |= prices.isPriced[fields.registeredAt[site]];
    }
  }

  sweep(temperature: number, count: number): void {
    const { options, netlist, random } = this;
    const { inputStart, fanoutStart } = netlist;
    this.temperature = temperature;
    for (const element of this.active) {
      // A net with many readers is dear to price and seldom worth inverting, so it has fewer turns.
      const readers = fanoutStart[element + 1] - fanoutStart[element];
      if (this.mayInvert[element] && (count + element) % (1 + (readers >> 1)) === 0) this.tryPolarity(element);
      if (!this.isPriced[this.device.floorplan.clusterOfSite(this.elements.site[element])]) continue;
      const inputCount = inputStart[element + 1] - inputStart[element];
      if (options.ignoresSparePins && this.elements.sparePins[element] !== 0) this.trySparePin(element);
      if (options.pinOrder && inputCount > 0)
        for (let i = 0; i < PIN_TRIES; i++) this.tryPins(element, inputStart[element] + random.below(inputCount));
      if (this.access === undefined) continue;
      if (temperature > SLOTS_FREEZE || (count + element) % SLOT_PATIENCE === 0) this.trySlot(element, this.access);
      for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
        if (this.sinks.sinkOf[c] !== NONE) this.tryInput(c, this.access);
      }
    }
  }

  result(): Tuned {
    const { implementation } = this.state;
    const { site, pin, inverted, ignoredPins } = this.elements;
    const slot = implementation.placement.slot.slice();
    slot.set(site.map((at) => at % this.technology.clusterSize));
    const placement = { tile: implementation.placement.tile, slot };
    return {
      state: {
        ...this.state,
        ignoredPins,
        implementation: { ...implementation, placement, pinout: { pin, inverted } },
      },
      inputOfSink: this.inputOfSink,
    };
  }

  private feedbackCode(slot: number): number {
    return FIRST_INPUT_CODE + this.technology.clusterInputs + slot;
  }

  private accepts(delta: number): boolean {
    return delta < this.temperature * this.random.tolerance() - NOISE;
  }

  private isFastEnough(element: BlockId, from: number, to: number): boolean {
    const { allowedPins } = this.options;
    if (allowedPins === undefined) return true;
    const connection = this.elements.connectionAt[element * this.technology.lutSize + from];
    return connection === NONE || ((allowedPins[connection] >> to) & 1) === 1;
  }

  /** Moves a connection to another pin, and whatever was there to its pin. */
  private tryPins(element: BlockId, connection: ConnectionId): void {
    const from = this.elements.pin[connection];
    const drawn = this.random.below(this.technology.lutSize - 1);
    const tolerance = this.temperature * this.random.tolerance() - NOISE;
    if (drawn < from) this.swapPinsIfBelow(element, drawn, from, tolerance);
    else this.swapPinsIfBelow(element, from, drawn + 1, tolerance);
  }

  /** Swaps two pins if that adds less than `tolerance` to the price, and says whether it did. */
  private swapPinsIfBelow(element: BlockId, low: number, high: number, tolerance: number): boolean {
    const { elements, logicPrice } = this;
    const withoutLogic = elements.crossbarSwapDelta(element, low, high) - logicPrice[element];
    if (withoutLogic >= tolerance || !this.isFastEnough(element, low, high) || !this.isFastEnough(element, high, low))
      return false;
    elements.swapPins(element, low, high);
    const logic = elements.logic(element);
    if (withoutLogic + logic < tolerance) {
      logicPrice[element] = logic;
      return true;
    }
    elements.swapPins(element, low, high);
    return false;
  }

  /** Switches a spare pin between off and ignored. */
  private trySparePin(element: BlockId): void {
    const { elements } = this;
    const spare = elements.sparePins[element];
    const pin = lowestBit(spare & (-1 << this.random.below(this.technology.lutSize)) || spare);
    const before = this.logicPrice[element] + elements.crossbar(element);
    elements.toggleSpare(element, pin);
    const logic = elements.logic(element);
    if (this.accepts(logic + elements.crossbar(element) - before)) this.logicPrice[element] = logic;
    else elements.toggleSpare(element, pin);
  }

  /** Stores a signal inverted; its readers absorb that. */
  private tryPolarity(element: BlockId): void {
    const { elements, logicPrice, scratch } = this;
    const { fanoutStart, fanout, readerOf, outputStart } = this.netlist;
    const net = outputStart[element];
    elements.invert(net);
    scratch[element] = elements.logic(element);
    let delta = scratch[element] - logicPrice[element];
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const reader = readerOf[fanout[at]];
      if (reader === element) continue;
      scratch[reader] = elements.logic(reader);
      delta += scratch[reader] - logicPrice[reader];
    }
    if (!this.accepts(delta)) {
      elements.invert(net);
      return;
    }
    logicPrice[element] = scratch[element];
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++)
      logicPrice[readerOf[fanout[at]]] = scratch[readerOf[fanout[at]]];
  }

  /** Moves an element to another slot of its cluster, and whatever was there to its slot. */
  private trySlot(element: BlockId, access: Access): void {
    const { elements, logicPrice, swaps } = this;
    const { clusterSize } = this.technology;
    const from = elements.site[element];
    const to = from - (from % clusterSize) + this.random.below(clusterSize);
    if (to === from) return;
    const other = this.elementAt[to];
    if (other !== NONE && this.settled[other]) return;
    const [ownLogic, otherLogic] = [logicPrice[element], other === NONE ? 0 : logicPrice[other]];
    const most =
      this.slotPrice(element, other, access) +
      this.slotPrice(other, element, access) +
      this.temperature * this.random.tolerance() -
      NOISE;
    this.put(element, to);
    this.put(other, from);
    logicPrice[element] = elements.logic(element);
    if (other !== NONE) logicPrice[other] = elements.logic(other);
    let price = this.slotPrice(element, other, access) + this.slotPrice(other, element, access);
    this.swapCount = 0;
    // Pins that suited the old sites are as good as random at the new ones, so the move is judged with better ones.
    if (this.options.pinOrder && price - REGAINED_BY_TWO < most) {
      price += this.improvePins(element);
      if (other !== NONE && price - REGAINED_BY_ONE < most) price += this.improvePins(other);
    }
    if (price < most) return;
    for (let at = 3 * this.swapCount - 3; at >= 0; at -= 3) elements.swapPins(swaps[at], swaps[at + 1], swaps[at + 2]);
    this.put(element, from);
    this.put(other, to);
    logicPrice[element] = ownLogic;
    if (other !== NONE) logicPrice[other] = otherLogic;
  }

  /** One greedy pass over the pairs of an element's pins. Returns the change in price. */
  private improvePins(element: BlockId): number {
    const { lutSize } = this.technology;
    const before = this.logicPrice[element] + this.elements.crossbar(element);
    for (let high = 1; high < lutSize; high++) {
      for (let low = 0; low < high; low++) {
        if (!this.swapPinsIfBelow(element, low, high, -NOISE)) continue;
        const at = 3 * this.swapCount++;
        this.swaps[at] = element;
        this.swaps[at + 1] = low;
        this.swaps[at + 2] = high;
      }
    }
    return this.logicPrice[element] + this.elements.crossbar(element) - before;
  }

  /** What an element's slot decides: its logic, its own multiplexers, its readers', and its way out. */
  private slotPrice(element: BlockId, partner: BlockId, { ofSlot }: Access): number {
    if (element === NONE) return 0;
    const { elements } = this;
    const { codePrice, codeCount } = elements.sites;
    const { start, members } = this.feedback;
    const { clusterSize } = this.technology;
    const slot = elements.site[element] % clusterSize;
    const code = this.feedbackCode(slot);
    let price = this.logicPrice[element] + elements.crossbar(element) + ofSlot[element * clusterSize + slot];
    for (let at = start[element]; at < start[element + 1]; at++) {
      const reader = this.netlist.readerOf[members[at]];
      if (reader !== element && reader !== partner)
        price += codePrice[elements.multiplexerOf(members[at]) * codeCount + code];
    }
    return price;
  }

  private put(element: BlockId, site: number): void {
    this.elementAt[site] = element;
    if (element === NONE) return;
    const { start, members } = this.feedback;
    const code = this.feedbackCode(site % this.technology.clusterSize);
    this.elements.site[element] = site;
    for (let at = start[element]; at < start[element + 1]; at++) this.elements.setCode(members[at], code);
  }

  /** Brings a net in through another input of its cluster, and whatever came in there through its input. */
  private tryInput(connection: ConnectionId, access: Access): void {
    const sink = this.sinks.sinkOf[connection];
    const { clusterInputs } = this.technology;
    const first = this.device.floorplan.clusterOfSite(this.elements.site[this.sinks.reader[sink]]) * clusterInputs;
    const from = this.inputOfSink[sink];
    const isAimed = this.random.fraction() < AIMED;
    const to = isAimed
      ? this.elements.sites.cheapestCode[this.elements.multiplexerOf(connection)] - FIRST_INPUT_CODE
      : this.random.below(clusterInputs);
    if (to === from || to < 0 || to >= clusterInputs) return;
    const other = this.sinkAtInput[first + to];
    if (this.settled[this.sinks.reader[sink]] || (other !== NONE && this.settled[this.sinks.reader[other]])) return;
    const delta =
      this.inputDelta(sink, from, to, access) + (other === NONE ? 0 : this.inputDelta(other, to, from, access));
    if (!this.accepts(delta)) return;
    this.sinkAtInput[first + from] = NONE;
    this.sinkAtInput[first + to] = NONE;
    this.seat(sink, first + to);
    if (other !== NONE) this.seat(other, first + from);
  }

  private inputDelta(sink: SinkId, from: number, to: number, { ofInput }: Access): number {
    const { start, members } = this.connectionsOfSink;
    const { technology } = this;
    const { codePrice, codeCount } = this.elements.sites;
    let delta = ofInput[sink * technology.clusterInputs + to] - ofInput[sink * technology.clusterInputs + from];
    for (let at = start[sink]; at < start[sink + 1]; at++) {
      const codes = this.elements.multiplexerOf(members[at]) * codeCount + FIRST_INPUT_CODE;
      delta += codePrice[codes + to] - codePrice[codes + from];
    }
    return delta;
  }

  /** Gives a sink an input; the next free one, if a routing that is still congested shares the one it wants. */
  private seat(sink: SinkId, wanted: number): void {
    const { start, members } = this.connectionsOfSink;
    const { clusterInputs } = this.technology;
    const first = wanted - (wanted % clusterInputs);
    let input = wanted - first;
    while (this.sinkAtInput[first + input] !== NONE) input = (input + 1) % clusterInputs;
    this.sinkAtInput[first + input] = sink;
    this.inputOfSink[sink] = input;
    for (let at = start[sink]; at < start[sink + 1]; at++) this.elements.setCode(members[at], FIRST_INPUT_CODE + input);
  }
}
