/** What the library takes and gives. Later versions add fields, and keep these. */
import '../labs/list.ts';
import type { PresetName } from '../devices/fabric/presets.ts';
import type { Choices, Comparing } from '../flow/options.ts';
import type { CompareReport, DesignReport, Progress } from '../flow/reports.ts';

export interface SourceFile {
  /** Messages and reports use it. Nothing is read from a disk. */
  readonly name: string;
  readonly contents: string | Uint8Array;
}

/** A circuit in any format that the command line reads. */
export interface Design extends SourceFile {
  /** For Verilog: further files, with modules, included text or the contents of memories. */
  readonly sources?: readonly SourceFile[];
  /** By default the module that no other uses. */
  readonly top?: string;
  /** For Verilog: values for the top module's parameters, as Verilog text. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** For Verilog: macros. */
  readonly defines?: Readonly<Record<string, string>>;
}

export interface CompileOptions extends Choices<{ inLibrary: true }, Comparing> {
  /** A preset, or a fabric file in VPR's XML or Framewise's JSON. By default `k4n10`. */
  readonly fabric?: PresetName | SourceFile;
  readonly onProgress?: (progress: Progress) => void;
}

export interface CompareOptions extends CompileOptions, Choices<Comparing & { inLibrary: true }> {}

export interface Compilation {
  /** What `framewise compile --json` prints. */
  readonly report: DesignReport;
  /** The text of a `.config` file. */
  readonly configuration: string;
}

export interface Comparison {
  /** What `framewise compare --json` prints. */
  readonly report: CompareReport;
  /** The text of a `.config` file for each design, in the order given. */
  readonly conventional: readonly string[];
  readonly optimized: readonly string[];
}
