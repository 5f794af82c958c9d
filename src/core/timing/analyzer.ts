/**
 * Static timing analysis, as in section 2.3 of Marquardt, Betz and Rose, "Timing-Driven Placement for FPGAs",
 * 2000. Clocks are ideal, and paths between pads and flip-flops of all clocks are measured against one period.
 */

import type { Technology } from '../device/technology.ts';
import { lutPinsNs, UNTIMED } from '../device/technology.ts';
import type { CellId, ConnectionId, Netlist } from '../netlist/netlist.ts';
import { ELEMENT } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

const NEVER = Number.NEGATIVE_INFINITY;

export class TimingAnalyzer {
  readonly netlist: Netlist;
  /** The input: for each connection, the delay from its driver's output to its reader's pin. */
  readonly delayNs: Float64Array;
  /** The pin of each connection. */
  readonly pin: Uint8Array;
  /** When each net settles; minus infinity for a constant. */
  readonly arrivalNs: Float64Array;
  /** For each connection, the longest path through it; minus infinity if there is none. */
  readonly longestPathNs: Float64Array;
  criticalPathNs = 0;
  /** For each cell: 1 if its output follows its inputs, and 0 if paths end there. */
  readonly passes: Uint8Array;
  /** For each cell: where the delays of its pins begin in `pinDelayNs`, and what comes after them. */
  private readonly firstPin: Int32Array;
  private readonly afterNs: Float64Array;
  private readonly pinDelayNs: Float64Array;
  /** For each net that starts paths, when it does. */
  private readonly launchNs: Float64Array;
  /** Fastest first, where the analysis is to choose pins and they differ in speed. */
  private readonly pinsBySpeed: Uint8Array | undefined;
  /** The longest way from each net to an endpoint. */
  private readonly remainingNs: Float64Array;

  /** Without `fixedPins`, each analysis gives a LUT's latest input its fastest pin. */
  constructor(netlist: Netlist, technology: Technology, fixedPins?: Uint8Array) {
    const { elementCount, blockCount, blockKind, flipFlopOf, outputStart, outputOf, sourceOf, cellOrder } = netlist;
    const { siteTypes, flipFlop, carry } = technology;
    const lutPins = lutPinsNs(technology);
    const choosesPins = fixedPins === undefined && lutPins.some((delay) => delay !== lutPins[0]);
    this.netlist = netlist;
    this.pinsBySpeed = choosesPins
      ? Uint8Array.from(lutPins.keys()).sort((a, b) => lutPins[a] - lutPins[b] || a - b)
      : undefined;
    this.pin = fixedPins ?? netlist.pinOf.slice();

    const carryNs = siteTypes[ELEMENT].inputs.map((_, pin) => carry?.delaysNs[carry.pins.indexOf(pin)] ?? UNTIMED);
    const tables = [...siteTypes.map(({ inputNs }) => inputNs), carryNs];
    const starts = tables.map((_, table) => tables.slice(0, table).flat().length);
    this.pinDelayNs = Float64Array.from(tables.flat());
    this.passes = new Uint8Array(cellOrder.length);
    this.firstPin = new Int32Array(cellOrder.length);
    this.afterNs = new Float64Array(cellOrder.length);
    for (let cell = 0; cell < cellOrder.length; cell++) {
      if (cell < elementCount) {
        this.passes[cell] = +(flipFlopOf[cell] === NONE);
        this.afterNs[cell] = flipFlopOf[cell] === NONE ? flipFlop.bypassNs : flipFlop.setupNs;
      } else if (cell < blockCount) {
        this.passes[cell] = +(siteTypes[blockKind[cell]].isCombinational === true);
        this.firstPin[cell] = starts[blockKind[cell]];
      } else if (outputStart[cell + 1] > outputStart[cell]) {
        this.passes[cell] = 1;
        this.firstPin[cell] = starts[siteTypes.length];
      }
    }
    this.launchNs = Float64Array.from(sourceOf, (block, net) => siteTypes[blockKind[block]].outputNs[outputOf[net]]);
    this.delayNs = new Float64Array(netlist.netOf.length);
    this.longestPathNs = new Float64Array(netlist.netOf.length);
    this.arrivalNs = new Float64Array(netlist.netCount);
    this.remainingNs = new Float64Array(netlist.netCount);
  }

  /** Returns the critical path. */
  analyze(): number {
    this.propagateArrivals();
    this.propagateBack();
    return this.criticalPathNs;
  }

  /** How much later a connection could be without lengthening the critical path. */
  slackNs(connection: ConnectionId): number {
    return this.criticalPathNs - this.longestPathNs[connection];
  }

  /** `1 - slack / critical path`, from 0 to 1. */
  criticality(connection: ConnectionId): number {
    const pathNs = this.longestPathNs[connection];
    return pathNs > 0 ? Math.min(1, pathNs / this.criticalPathNs) : 0;
  }

  /** When the signal of one of a cell's connections has passed its pin. */
  arrivalThroughNs(cell: CellId, connection: ConnectionId): number {
    const pinNs = this.pinDelayNs[this.firstPin[cell] + this.pin[connection]];
    return this.arrivalNs[this.netlist.netOf[connection]] + this.delayNs[connection] + pinNs;
  }

  private propagateArrivals(): void {
    const { elementCount, cellOrder, inputStart, outputStart, netOf, lockedPins } = this.netlist;
    const { arrivalNs, delayNs, pinDelayNs, pin, passes, afterNs, pinsBySpeed } = this;
    arrivalNs.set(this.launchNs);
    let critical = 0;
    for (let at = 0; at < cellOrder.length; at++) {
      const cell = cellOrder[at];
      if (pinsBySpeed !== undefined && cell < elementCount && lockedPins[cell] === 0)
        this.choosePins(cell, pinsBySpeed);
      const firstPin = this.firstPin[cell];
      let latest = NEVER;
      for (let c = inputStart[cell]; c < inputStart[cell + 1]; c++) {
        const arrival = arrivalNs[netOf[c]] + delayNs[c] + pinDelayNs[firstPin + pin[c]];
        if (arrival > latest) latest = arrival;
      }
      latest += afterNs[cell];
      if (passes[cell]) arrivalNs[outputStart[cell]] = latest;
      else if (latest > critical) critical = latest;
    }
    this.criticalPathNs = critical;
  }

  private propagateBack(): void {
    const { cellOrder, inputStart, outputStart, netOf } = this.netlist;
    const { arrivalNs, remainingNs, longestPathNs, delayNs, pinDelayNs, pin, passes, afterNs } = this;
    remainingNs.fill(NEVER);
    for (let at = cellOrder.length - 1; at >= 0; at--) {
      const cell = cellOrder[at];
      const firstPin = this.firstPin[cell];
      const after = passes[cell] ? remainingNs[outputStart[cell]] + afterNs[cell] : afterNs[cell];
      for (let c = inputStart[cell]; c < inputStart[cell + 1]; c++) {
        const net = netOf[c];
        const remaining = after + delayNs[c] + pinDelayNs[firstPin + pin[c]];
        longestPathNs[c] = arrivalNs[net] + remaining;
        if (remaining > remainingNs[net]) remainingNs[net] = remaining;
      }
    }
  }

  private choosePins(element: CellId, pinsBySpeed: Uint8Array): void {
    const { inputStart, netOf } = this.netlist;
    const { arrivalNs, delayNs } = this;
    for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
      const own = arrivalNs[netOf[c]] + delayNs[c];
      let later = 0;
      for (let other = inputStart[element]; other < inputStart[element + 1]; other++) {
        const theirs = arrivalNs[netOf[other]] + delayNs[other];
        if (theirs > own || (theirs === own && other < c)) later++;
      }
      this.pin[c] = pinsBySpeed[later];
    }
  }
}
