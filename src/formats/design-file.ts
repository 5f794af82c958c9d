import type { FileDesign } from './source-netlist.ts';

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A design in any format, or in `update` the first design's configuration file. */
export interface DesignFile extends InputFile {
  /** For Verilog: further files, with modules, included text or the contents of memories. */
  readonly sources?: readonly InputFile[];
  /** For a bitstream file with several images: the name of one. */
  readonly image?: string;
  /** By default the module that no other uses. */
  readonly top?: string;
  /** For Verilog: values for the top module's parameters, and macros, each as Verilog text. */
  readonly parameters?: Readonly<Record<string, string>>;
  readonly defines?: Readonly<Record<string, string>>;
  /** For Verilog: each module becomes gates by itself, so that they can be traced to their instances. */
  readonly keepsHierarchy?: boolean;
  /** What `loadDesign` made of all the above, so that Yosys need not run again. */
  readonly loaded?: FileDesign;
}

/** The design with further files. Each replaces one of the same name. */
export function withSources(design: DesignFile, files: readonly InputFile[]): DesignFile {
  const byName = new Map(
    [design, ...(design.sources ?? []), ...files].map(({ name, bytes }) => [name, { name, bytes }]),
  );
  const [main, ...sources] = byName.values();
  return { ...design, ...main, sources, loaded: undefined };
}
