/** What the flows return. The reports are the JSON that the command line prints, so their fields stay. */

import type { Difference } from '../core/bits/difference.ts';
import type { TimingPath } from '../core/timing/paths.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import type { BitKind } from '../devices/fabric/fields.ts';
import type { FrameKind } from '../devices/fabric/frames.ts';
import type { SignalNames } from '../devices/fabric/pictures/decode-design.ts';
import type { Method, Objective, Scenario } from './options.ts';

export type { DesignFile } from '../formats/design-file.ts';

export type PathReport = TimingPath;

export interface DesignReport {
  readonly file: string;
  readonly luts: number;
  readonly flipFlops: number;
  readonly depth: number;
  readonly clusters: number;
  readonly grid: number;
  readonly channelWidth: number;
  /** Tiles spanned by the wires that carry a signal to a reader. */
  readonly wirelength: number;
  /** Tiles spanned by the wires that a live signal toggles although nothing reads them. */
  readonly leftoverWirelength: number;
  readonly criticalPathNs: number;
  /** The worst path into each of the latest endpoints, worst first. */
  readonly worstPaths: readonly PathReport[];
  /** A configuration that cannot be proved is an error, and never reported. */
  readonly proved: true;
  readonly seconds: Readonly<Record<'map' | 'pack' | 'place' | 'route' | 'prove', number>>;
  /** What the reader skipped or assumed. */
  readonly notes: readonly string[];
  /** Those of the notes that change behaviour: `proved` holds under them. */
  readonly assumptions: readonly string[];
}

export interface Compilation {
  readonly report: DesignReport;
  readonly configuration: Configuration;
}

/** The cost between two designs, the same in both directions. `from` is less than `to`. */
export interface Transition extends Difference<FrameKind, BitKind> {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** A set of configurations. Its counts are plain sums over `transitions`; two designs have one. */
export interface Outcome extends Difference<FrameKind, BitKind> {
  readonly designs: readonly DesignReport[];
  readonly transitions: readonly Transition[];
}

/** A bar of the waterfall: the counts once this technique has joined those before it. */
export interface Step {
  readonly technique: string;
  readonly frames: number;
  readonly flips: number;
}

export interface Tally {
  readonly total: number;
  /** Those that at least one other task has too, counted in each task that has them. */
  readonly equal: number;
  readonly different: number;
}

/** How many of their connections a set of designs have in common. */
export interface EdgeTable {
  /** From cell to cell. Cells match if they take the same slot of the same tile. */
  readonly netEdges: Tally;
  /** From an output pin to an input pin. */
  readonly routeEdges: Tally;
  /** The pins that route edges touch. A pin is equal if all of its route edges are. */
  readonly pins: Tally;
  /** The clusters and pads in use. */
  readonly logicBlocks: number;
}

export interface CompareReport {
  readonly version: 1;
  readonly scenario: Scenario;
  readonly objective: Objective;
  readonly method: Method;
  readonly seed: number;
  readonly speedBudgetPercent: number;
  /** `frames` and `bytes` are those of a full reload. */
  readonly fabric: {
    readonly name: string;
    readonly grid: number;
    readonly channelWidth: number;
    readonly frames: number;
    readonly bits: number;
    readonly bytes: number;
  };
  readonly conventional: Outcome;
  readonly optimized: Outcome;
  /** The first is `conventional`, and the last has the counts of `optimized`. */
  readonly steps: readonly Step[];
  /** What was tried and left out, and why; a sentence each. */
  readonly notes: readonly string[];
  /** From a method that matches connections, for its choice of logic blocks. */
  readonly routeEdges?: EdgeTable;
}

export interface Comparison {
  readonly report: CompareReport;
  /** One for each design, in the order given. */
  readonly conventional: readonly Configuration[];
  readonly optimized: readonly Configuration[];
  readonly signals?: Readonly<Record<'conventional' | 'optimized', readonly SignalNames[]>>;
}

export type Stage = 'read' | 'map' | 'pack' | 'place' | 'route' | 'prove' | 'optimize';

export interface Progress {
  readonly stage: Stage;
  /** Which design, or undefined while all are optimized together. */
  readonly design: number | undefined;
  /** How far this stage is, from 0 to 1. */
  readonly fraction: number;
}
