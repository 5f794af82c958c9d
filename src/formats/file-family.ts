/** What the commands that take a device's own files need of its family. `devices/families.ts` lists those there are. */
import type { Opened } from '../core/picture/opened.ts';
import type { Picture } from '../core/picture/picture.ts';
import type { InputFile } from './design-file.ts';

export interface ChosenFile extends InputFile {
  /** The name of one image, where the file has several. */
  readonly image?: string;
}

export interface FileDifference {
  /** As `--fabric` names it, and as a person would. */
  readonly device: string;
  readonly title: string;
  readonly frames: number;
  readonly frameCount: number;
  readonly flips: number;
  readonly bitCount: number;
  readonly flipsByKind: Readonly<Record<string, number>>;
  readonly kindLabels: Readonly<Record<string, string>>;
  /** Only tiles with flips. */
  readonly flipsByTile: readonly {
    readonly x: number;
    readonly y: number;
    readonly kind: string;
    readonly flips: number;
  }[];
  /** The contents of block RAM, which are not among `flips`. */
  readonly ram?: { readonly flips: number; readonly blocks: number; readonly blockCount: number };
  /** A and B as a flash would hold them. Without these there are no pages to count, and no delta. */
  readonly images?: readonly [Uint8Array, Uint8Array];
  readonly notes: readonly string[];
  /** The family's own ways from A to B, such as a patch. */
  files(): { readonly path: string; readonly text: string | Uint8Array }[];
}

export interface ReadBackOptions {
  readonly package?: string;
  readonly pcf?: InputFile;
}

export interface ReadBackReport {
  readonly device: string;
  readonly title: string;
  readonly package: string | undefined;
  /** How many of each type. */
  readonly cells: Readonly<Record<string, number>>;
  /** A line for each bit that is 1 and that the netlist does not account for. */
  readonly unexplained: readonly string[];
  readonly problems: readonly string[];
  readonly notes: readonly string[];
}

export interface FileReadBack {
  readonly text: string;
  readonly report?: ReadBackReport;
}

export interface FileTools {
  diff(a: ChosenFile, b: ChosenFile): Promise<FileDifference>;
  /** Only where the family can decode its bits. */
  readBack?(file: ChosenFile, options: ReadBackOptions): Promise<FileReadBack>;
}

export interface BitstreamSummary extends Pick<FileDifference, 'device' | 'title' | 'notes'> {
  /** Those of a file that has several, and the one that was read. */
  readonly images: readonly { readonly name: string; readonly description: string }[];
  readonly image: string | undefined;
  /** The module with the chip's data, whose name begins with `chipdb-`. A page keeps it for use without a network. */
  readonly dataModule?: string;
  /** How far what is said of such files has been checked. */
  readonly caveat: string;
}

/** What the page needs to show a chip's files as they came. */
export interface Explorer {
  /** Reads a file in full, without the chip's data. Of several images it takes the chosen one, or else the first. */
  summarize(file: ChosenFile): BitstreamSummary;
  packagesOf(file: ChosenFile): Promise<string[]>;
  /** Fails on a file that is no PCF. */
  checkPcf?(file: InputFile): void;
  /** Files of one chip. Where they do not fit the board, they go without its names. */
  open(files: readonly ChosenFile[], board: ReadBackOptions): Promise<Opened>;
}

export interface FileFamily {
  /** What such a file is, with its article. */
  readonly title: string;
  /** By the contents alone. A damaged file counts, so that its family can say what is wrong with it. */
  recognizes(bytes: Uint8Array): boolean;
  /** Loaded only for the family in hand. */
  tools(): Promise<FileTools>;
  /** Makes a picture again from its `data`, which a worker has handed over. */
  picture(): Promise<{ revivePicture(data: object): Picture }>;
  /** Only where the page shows files without compiling. */
  explorer?(): Promise<Explorer>;
}
