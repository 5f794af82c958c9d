/**
 * Static timing analysis, as in section 2.3 of Marquardt, Betz and Rose, "Timing-Driven Placement for FPGAs",
 * 2000. Clocks are ideal, and paths between pads and flip-flops of all clocks are measured against one period.
 */
import type { Architecture, Delays } from '../../devices/fabric/architecture.ts';
import type { BlockId, ConnectionId, Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

const NEVER = Number.NEGATIVE_INFINITY;

export class TimingAnalyzer {
  readonly netlist: Netlist;
  /** The input: for each connection, the delay from its driver's output to the LUT's pin, or through the pad. */
  readonly delayNs: Float64Array;
  /** The LUT pin of each connection. */
  readonly pin: Uint8Array;
  /** When each net settles; minus infinity for a constant. */
  readonly arrivalNs: Float64Array;
  /** For each connection, the longest path through it; minus infinity if there is none. */
  readonly longestPathNs: Float64Array;
  criticalPathNs = 0;
  private readonly delays: Delays;
  private readonly pinDelayNs: Float64Array;
  /** Fastest first, where the analysis is to choose pins and they differ in speed. */
  private readonly pinsBySpeed: Uint8Array | undefined;
  /** The longest way from each net to an endpoint. */
  private readonly remainingNs: Float64Array;

  /** Without `fixedPins`, each analysis gives a LUT's latest input its fastest pin. */
  constructor(netlist: Netlist, architecture: Architecture, fixedPins = netlist.tcons?.inputOf) {
    const { lutPins } = architecture.delaysNs;
    const choosesPins = fixedPins === undefined && lutPins.some((delay) => delay !== lutPins[0]);
    this.netlist = netlist;
    this.delays = architecture.delaysNs;
    this.pinDelayNs = Float64Array.from(lutPins);
    this.pinsBySpeed = choosesPins
      ? Uint8Array.from(lutPins.keys()).sort((a, b) => lutPins[a] - lutPins[b] || a - b)
      : undefined;
    this.pin = fixedPins ?? pinsInOrder(netlist);
    this.delayNs = new Float64Array(netlist.driverOf.length);
    this.longestPathNs = new Float64Array(netlist.driverOf.length);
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

  /** When a connection's signal has passed its reader's LUT or pad. */
  arrivalThroughNs(connection: ConnectionId): number {
    const { driverOf, readerOf, elementCount } = this.netlist;
    const lutNs = readerOf[connection] < elementCount ? this.pinDelayNs[this.pin[connection]] : 0;
    return this.arrivalNs[driverOf[connection]] + this.delayNs[connection] + lutNs;
  }

  private propagateArrivals(): void {
    const { elementCount, netCount, flipFlopOf, inputStart, driverOf } = this.netlist;
    const { arrivalNs, delayNs, pinDelayNs, pin, delays } = this;
    arrivalNs.fill(delays.clockToOutput, 0, elementCount).fill(delays.inputPad, elementCount);
    let critical = 0;
    for (let element = 0; element < elementCount; element++) {
      if (this.pinsBySpeed !== undefined) this.choosePins(element, this.pinsBySpeed);
      let latest = NEVER;
      for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
        const arrival = arrivalNs[driverOf[c]] + delayNs[c] + pinDelayNs[pin[c]];
        if (arrival > latest) latest = arrival;
      }
      if (flipFlopOf[element] === NONE) arrivalNs[element] = latest + delays.lutToOutput;
      else if (latest + delays.setup > critical) critical = latest + delays.setup;
    }
    for (let c = inputStart[netCount]; c < driverOf.length; c++) {
      critical = Math.max(critical, arrivalNs[driverOf[c]] + delayNs[c]);
    }
    this.criticalPathNs = critical;
  }

  private propagateBack(): void {
    const { elementCount, blockCount, flipFlopOf, inputStart, driverOf } = this.netlist;
    const { arrivalNs, remainingNs, longestPathNs, delayNs, pinDelayNs, pin, delays } = this;
    remainingNs.fill(NEVER);
    for (let block = blockCount - 1; block >= 0; block--) {
      const isElement = block < elementCount;
      let after = 0;
      if (isElement) after = flipFlopOf[block] === NONE ? remainingNs[block] + delays.lutToOutput : delays.setup;
      for (let c = inputStart[block]; c < inputStart[block + 1]; c++) {
        const driver = driverOf[c];
        const remaining = after + delayNs[c] + (isElement ? pinDelayNs[pin[c]] : 0);
        longestPathNs[c] = arrivalNs[driver] + remaining;
        if (remaining > remainingNs[driver]) remainingNs[driver] = remaining;
      }
    }
  }

  private choosePins(element: BlockId, pinsBySpeed: Uint8Array): void {
    const { inputStart, driverOf } = this.netlist;
    const { arrivalNs, delayNs } = this;
    for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
      const own = arrivalNs[driverOf[c]] + delayNs[c];
      let later = 0;
      for (let other = inputStart[element]; other < inputStart[element + 1]; other++) {
        const theirs = arrivalNs[driverOf[other]] + delayNs[other];
        if (theirs > own || (theirs === own && other < c)) later++;
      }
      this.pin[c] = pinsBySpeed[later];
    }
  }
}

/** Input `i` of every LUT on pin `i`. */
export function pinsInOrder({ readerOf, inputStart }: Netlist): Uint8Array {
  return new Uint8Array(readerOf.length).map((_, connection) => connection - inputStart[readerOf[connection]]);
}

/** The delay of a connection that passes `wireCount` wires; none if it stays in its cluster. */
export function connectionDelayNs(delays: Delays, wireCount: number, endsAtPad: boolean): number {
  if (wireCount === 0) return delays.crossbarFromElement;
  return wireCount * delays.wire + delays.inputPin + (endsAtPad ? delays.outputPad : delays.crossbarFromInput);
}
