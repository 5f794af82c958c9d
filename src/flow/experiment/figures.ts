/** An experiment's runs as figures: their means and spread, and a table of them all. */
import { deviation, max, mean, sum } from 'd3-array';
import type { CsvCell } from '../presentation/csv.ts';
import { designLetter, OUTCOMES } from '../presentation/labels.ts';
import { CHANGE_FIGURES, DESIGN_FIGURES, type Knob, type Measurement, type Trial } from './experiment.ts';

export const FIGURES = [...CHANGE_FIGURES, ...DESIGN_FIGURES] as const;
export type Figure = (typeof FIGURES)[number];

interface FigureFacts {
  readonly label: string;
  readonly unit: string;
  /** How the designs of a set make one figure. Without it, the figure is of the change between them. */
  readonly ofSet?: 'total' | 'largest' | 'shared';
}

export const FIGURE_FACTS: Readonly<Record<Figure, FigureFacts>> = {
  frames: { label: 'Frames', unit: 'frames' },
  flips: { label: 'Flips', unit: 'bits' },
  bytes: { label: 'Bytes written', unit: 'bytes' },
  wirelength: { label: 'Wirelength', unit: 'tiles', ofSet: 'total' },
  criticalPathNs: { label: 'Critical path', unit: 'ns', ofSet: 'largest' },
  channelWidth: { label: 'Channel width', unit: 'tracks', ofSet: 'shared' },
  luts: { label: 'LUTs', unit: 'LUTs', ofSet: 'total' },
  depth: { label: 'Depth', unit: 'LUT levels', ofSet: 'largest' },
  clusters: { label: 'Clusters', unit: 'clusters', ofSet: 'total' },
  grid: { label: 'Grid', unit: 'clusters a side', ofSet: 'shared' },
};

export interface Run extends Trial {
  /** Undefined until it has finished. */
  readonly measurement: Measurement | undefined;
}

export const STATUS_WORDS = { unroutable: 'did not route', failed: 'failed', pending: 'not run' } as const;

export const statusOf = ({ measurement }: Run): Measurement['status'] | 'pending' => measurement?.status ?? 'pending';

/** `outcome` is an index of `OUTCOMES`. */
function figureOf({ measurement }: Run, figure: Figure, outcome: number): number | undefined {
  if (measurement?.status !== 'done') return undefined;
  const measured = measurement.outcomes[outcome];
  if (figure === 'frames' || figure === 'flips' || figure === 'bytes') return measured[figure];
  const each = measured.designs.map((design) => design[figure]);
  return FIGURE_FACTS[figure].ofSet === 'total' ? sum(each) : max(each);
}

export interface Spread {
  readonly samples: readonly number[];
  readonly mean: number;
  /** The sample standard deviation. One run has none. */
  readonly deviation: number | undefined;
}

/** Over those runs that have a result, if any do. */
export function spreadOf(runs: readonly Run[], figure: Figure, outcome: number): Spread | undefined {
  const samples = runs.flatMap((run) => figureOf(run, figure, outcome) ?? []);
  const centre = mean(samples);
  return centre === undefined ? undefined : { samples, mean: centre, deviation: deviation(samples) };
}

/** A header and a row for every run, finished or not. The figures have their names in the command line's JSON. */
export function runRows(knob: Knob, runs: readonly Run[], fileNames: readonly string[]): CsvCell[][] {
  const isAlone = fileNames.length === 1;
  const ofDesign = (design: number, name: string): string =>
    isAlone ? name : `${designLetter(design).toLowerCase()}.${name}`;
  const columns: [name: string, cell: (run: Run) => CsvCell][] = [];
  for (const [design, name] of fileNames.entries()) columns.push([ofDesign(design, 'file'), () => name]);
  if (knob !== 'seed') columns.push([`swept.${knob}`, ({ value }) => value]);
  columns.push(['seed', ({ options }) => options.seed], ['status', statusOf]);
  for (const [index, outcome] of (isAlone ? [''] : OUTCOMES.map((name) => `${name}.`)).entries()) {
    const measured = ({ measurement }: Run) =>
      measurement?.status === 'done' ? measurement.outcomes[index] : undefined;
    for (const figure of isAlone ? [] : CHANGE_FIGURES)
      columns.push([outcome + figure, (run) => measured(run)?.[figure]]);
    for (const design of fileNames.keys()) {
      for (const figure of DESIGN_FIGURES)
        columns.push([outcome + ofDesign(design, figure), (run) => measured(run)?.designs[design][figure]]);
    }
  }
  columns.push(['message', ({ measurement }) => (measurement?.status === 'done' ? undefined : measurement?.message)]);
  return [columns.map(([name]) => name), ...runs.map((run) => columns.map(([, cell]) => cell(run)))];
}
