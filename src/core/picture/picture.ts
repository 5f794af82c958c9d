/** What a family supplies for its devices to be drawn and inspected. The views know no more than this and `Device`. */
import type { FieldId, FrameId } from '../device/bit-layout.ts';
import type { DeviceParts } from '../device/device.ts';
import type { SiteId, TileId } from '../device/site-grid.ts';
import type { NodeId } from '../device/switch-graph.ts';
import type { DecodedDesign } from './nets.ts';
import type { Point, Shape } from './shapes.ts';

export interface FieldBit {
  readonly field: FieldId;
  readonly bit: number;
}

export interface ShownDevice extends DeviceParts {
  /** The input of a pad by which a signal leaves the chip, if that is not its first. */
  readonly padPin?: number;
}

export interface Picture {
  readonly device: ShownDevice;
  /** All that it is made from, which a worker can hand over for its family to revive. */
  readonly data: object;
  readonly channels: Channels;
  readonly blocks: Blocks;
  readonly frames: Frames;
  readonly words: Words;
  /** The wire, pin, pad or element that a field belongs to; NONE for one of a whole tile or chip. */
  nodeOfField(field: FieldId): NodeId;
  fieldsOfNode(node: NodeId): FieldId[];
  /** `position` is the bit's in a configuration. */
  tileOfBit(field: FieldId, position: number): TileId;
}

/** The routing between blocks. A segment is a channel beside one tile. */
export interface Channels {
  /** The most wires that a segment holds. */
  readonly tracks: number;
  readonly segmentCount: number;
  readonly beds: readonly Shape[];
  forSegmentsIn(view: Shape, visit: (segment: number) => void): void;
  forSegmentsOf(wire: NodeId, visit: (segment: number) => void): void;
  /** The part of a segment's breadth between two shares of it. */
  band(segment: number, from: number, to: number): Shape;
  wiresIn(view: Shape): NodeId[];
  /** The nodes by which signals leave the channels for a tile. */
  entriesOf(tile: TileId): NodeId[];
  /** Level or upright, and each from its low end to its high end. None for a node that lies in no channel. */
  linesOf(node: NodeId): Shape[];
  /** 1 or -1 for a wire that is driven at its low or its high end, and otherwise 0. */
  directionOf(wire: NodeId): number;
  /** The line through the switch by which `driver` drives a wire or an entry, in the signal's direction. */
  switchLine(driver: NodeId, node: NodeId): Shape;
  /** The wire at a point between the blocks, or NONE. Of those in reach, the preferred come first. */
  wireAt(point: Point, reach: number, prefers: (node: NodeId) => boolean): NodeId;
}

/** Where the name of a pad or a hard block is written. */
export interface Label {
  readonly box: Shape;
  readonly align: 'left' | 'center' | 'right';
  /** The line that leads there. */
  readonly leader?: Shape;
  /** It lies over something that is coloured. */
  readonly hasPlate?: boolean;
}

/** What is in a tile. Opened, a block has a crossbar on its left: a column for each source, and a row for each pin. */
export interface Blocks {
  /** How much of the outer tiles is empty, and so cut off. */
  readonly crop: number;
  /** The least distance between two lines of a crossbar. */
  readonly crossbarPitch: number;
  /** `open` runs from 0, where the sites fill the block, to 1. */
  siteBox(site: SiteId, open: number): Shape;
  labelOf(site: SiteId, open: number): Label;
  /** Empty for a tile without a crossbar. */
  sourcesOf(tile: TileId): NodeId[];
  pinsOf(tile: TileId): NodeId[];
  /** From the top; undefined for what reaches its pin by another way. */
  columnOf(source: NodeId): Shape | undefined;
  /** Up to its site; undefined for a node that is no pin of a crossbar. */
  rowOf(pin: NodeId): Shape | undefined;
  /** The way within a block from an entry or an element to its column, or from an element out to the channels. */
  laneOf(node: NodeId, to: 'column' | 'channel'): Shape[];
  /** Where an entry meets the edge of its block. */
  entryPoint(node: NodeId): Point;
}

/** Cells in rows from the top, each with a number or NONE; and named runs of those rows. */
export interface Table {
  readonly columns: number;
  readonly cells: Int32Array;
  readonly bands: readonly { readonly name: string; readonly firstRow: number; readonly rows: number }[];
}

export interface Frames {
  /** Whether single frames can be written. If not, a patch only shows where two configurations differ. */
  readonly isPartial: boolean;
  /** How `all` is laid out, such as "by column". */
  readonly order: string;
  all(): Table;
  /** The positions of a frame's bits in a configuration. */
  bitsOf(frame: FrameId): Table;
  /** The tiles that it runs through. */
  boxOf(frame: FrameId): Shape;
}

/** What a design has set something to. */
export interface Setting {
  readonly words: string;
  /** The signal that it is set for, if the design uses it. */
  readonly signal: string | undefined;
  /** Whether it holds a value that the design does not need. */
  readonly isIdle: boolean;
}

export interface Words {
  /** What it is, such as "fabric"; its name; and its size in things that the glossary has. */
  readonly noun: string;
  readonly name: string;
  readonly sizes: readonly (readonly [amount: string, thing: 'cluster' | 'track' | 'tile'])[];
  /** Names that a search would find. */
  readonly examples: string;
  /** By the names of the device's kinds of bit. */
  readonly bitKinds: Readonly<Record<string, string>>;
  nodeKind(node: NodeId): string;
  nodeName(node: NodeId): string;
  /** The nodes whose names may begin with a text in lower case. Naming every node is slow. */
  nodesLike(text: string): Iterable<NodeId>;
  /** A sentence, or nothing. */
  describeNode(node: NodeId): string;
  frameKind(frame: FrameId): string;
  describeFrame(frame: FrameId): string;
  fieldTitle(field: FieldId): string;
  fieldBitName(bit: FieldBit): string;
  settingOf(design: DecodedDesign, field: FieldId): Setting;
  /** What a site has beyond a table, its LUT's pins and a pad's one signal: a carry, a reset, a RAM's ports. */
  siteFacts(design: DecodedDesign, site: SiteId): (Setting & { readonly label: string })[];
}
