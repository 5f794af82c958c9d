/** What the page and its service worker tell each other. A version is known by the URL of its first script. */
export type PageMessage =
  | { readonly kind: 'running'; readonly entry: string }
  | { readonly kind: 'keep-yosys' }
  | { readonly kind: 'keep-chip'; readonly chip: string };

/** Sent to every tab when a version takes over. Tabs of all earlier versions must understand it. */
export interface WorkerMessage {
  readonly entry: string;
}

/** The files of one build, relative to its folder. */
export interface Manifest {
  readonly version: string;
  readonly entry: string;
  readonly files: readonly string[];
  /** Too large to fetch for those who never read Verilog. */
  readonly yosys: readonly string[];
  /** By the name of its module, each chip's data, which is kept only for those who have opened such a chip. */
  readonly chips: Readonly<Record<string, readonly string[]>>;
}
