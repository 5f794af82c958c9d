/** What a fabric is made of, apart from its size. Plain data: it is stored in configuration files. */

export type WireDirection = 'single-driver' | 'bidirectional';
export type SwitchPattern = 'wilton' | 'subset' | 'universal';
export type FrameLayoutName = 'sliced' | 'packed';

/** Where a share of the tracks becomes a whole number: over all the pins of a port, as in VPR, or for each pin. */
export const FC_ROUNDINGS = ['port', 'pin'] as const;
type FcRounding = (typeof FC_ROUNDINGS)[number];

/** For each kind of pin, the share of a channel's tracks that it connects to. */
export interface Flexibility {
  readonly clusterInput: number;
  readonly clusterOutput: number;
  /** From the channel into a pad that drives off the chip. */
  readonly toPad: number;
  readonly fromPad: number;
}

export interface Delays {
  /** One wire, with the switch that drives it. */
  readonly wire: number;
  /** From a wire into a cluster or a pad. */
  readonly inputPin: number;
  readonly crossbarFromInput: number;
  readonly crossbarFromElement: number;
  /** Through the LUT, for each of its pins. */
  readonly lutPins: readonly number[];
  /** From the LUT, past the flip-flop, to the element's output. */
  readonly lutToOutput: number;
  /** From the clock edge to the element's output. */
  readonly clockToOutput: number;
  readonly setup: number;
  readonly inputPad: number;
  readonly outputPad: number;
}

export interface Architecture {
  readonly name: string;
  /** K, from 2 to 8. */
  readonly lutSize: number;
  /** N: the elements in a cluster. */
  readonly clusterSize: number;
  readonly clusterInputs: number;
  readonly padsPerTile: number;
  /** In tiles. */
  readonly wireLength: number;
  readonly wireDirection: WireDirection;
  readonly switchPattern: SwitchPattern;
  readonly fc: Flexibility;
  readonly delaysNs: Delays;
  readonly frameLayout: FrameLayoutName;
  /** The rows of tiles that a frame spans; 0 for the whole column. */
  readonly frameRows: number;
  /** Left out for `pin`: a configuration's checksum covers this record, and the first ones had no such field. */
  readonly fcRounding?: 'port';
}

export function fcRoundingOf({ fcRounding }: Architecture): FcRounding {
  return fcRounding ?? 'pin';
}

export function withFcRounding(
  { fcRounding: own, ...rest }: Omit<Architecture, 'fcRounding'> & { readonly fcRounding?: FcRounding },
  fcRounding = own,
): Architecture {
  return fcRounding === 'port' ? { ...rest, fcRounding } : rest;
}

/** Everything that fixes a fabric's bits. */
export interface FabricDescription {
  readonly architecture: Architecture;
  /** Clusters along one side, without the pad ring. */
  readonly grid: number;
  /** Tracks in a channel; even, where wires have a single driver. */
  readonly channelWidth: number;
}

export const GLOBAL_CLOCKS = 8;
export const MAX_GRID = 400;
export const MAX_CHANNEL_WIDTH = 1000;

/** Single-driver tracks come in pairs, one for each direction. */
export function widthStep(architecture: Architecture): number {
  return architecture.wireDirection === 'single-driver' ? 2 : 1;
}
