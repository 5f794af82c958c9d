/** What an experiment can sweep, and the text that lists its values. */

import { FramewiseError } from '../../core/support/errors.ts';
import { type Architecture, MAX_GRID, widthStep } from '../../devices/fabric/architecture.ts';
import { OPTIONS, type OptionEntry, type OptionName } from '../options.ts';
import { RANGES } from '../ranges.ts';
import type { Knob, KnobValue } from './experiment.ts';
import type { Figure } from './figures.ts';

interface KnobFacts {
  readonly label: string;
  /** The option of the command line that sets it. */
  readonly flag: string;
  /** The least and most of a number. The layout has names instead. */
  readonly range?: readonly [number, number];
  /** The values and the figures to start from. */
  readonly values: string;
  readonly figures: readonly Figure[];
}

const COST = ['frames', 'flips', 'wirelength', 'criticalPathNs'] as const;
const SIZE = ['frames', 'flips', 'clusters', 'criticalPathNs', 'channelWidth'] as const;
const WRITING = ['frames', 'bytes'] as const;

function ofOption(name: OptionName): Pick<KnobFacts, 'label' | 'flag' | 'range'> {
  const { label, flag, kind }: OptionEntry = OPTIONS[name];
  return { label, flag: flag.split(' ')[0], range: kind.range };
}

export const KNOB_FACTS: Readonly<Record<Knob, KnobFacts>> = {
  seed: { ...ofOption('seed'), values: '1..10', figures: COST },
  tradeOff: { ...ofOption('tradeOff'), values: '0..1 by 0.25', figures: COST },
  channelWidth: { ...ofOption('channelWidth'), values: '8, 16, 24, 32, 48, 64', figures: COST },
  lutSize: {
    label: 'LUT inputs K',
    flag: '--lut-size',
    range: RANGES.lutSize,
    values: '3..6',
    figures: [...SIZE, 'luts'],
  },
  clusterSize: {
    label: 'LUTs in a cluster N',
    flag: '--cluster-size',
    range: RANGES.clusterSize,
    values: '2, 4, 6, 10',
    figures: [...SIZE, 'wirelength'],
  },
  frameLayout: { ...ofOption('frameLayout'), values: 'sliced, packed', figures: WRITING },
  frameRows: { ...ofOption('frameRows'), range: [1, MAX_GRID], values: '1, 2, 4', figures: WRITING },
};

const MOST_VALUES = 50;
export const MOST_SEEDS = 20;

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const ITEM = new RegExp(String.raw`^${NUMBER}(?:\.\.${NUMBER}(?:/${NUMBER})?)?$`);
/** Steps are added in floating point, and the command line takes no exponents. */
const rounded = (value: number): number => Number(value.toFixed(6));

function tooMany(): Error {
  return new FramewiseError(`At most ${MOST_VALUES} values.`);
}

function numbersOf(item: string): number[] {
  const [match, first, last = first, step = '1'] = ITEM.exec(item) ?? [];
  if (match === undefined) throw new FramewiseError(`“${item}” is not a number, or a range such as 2..8 by 2.`);
  const count = 1 + Math.floor(rounded((Number(last) - Number(first)) / Number(step)));
  if (!(count >= 1) || Number(step) === 0) throw new FramewiseError('A range must rise, by a step above 0.');
  if (count > MOST_VALUES) throw tooMany();
  return Array.from({ length: count }, (_, index) => rounded(Number(first) + index * Number(step)));
}

/** Reads a list such as `8, 12, 16..64 by 16`. Each value comes once, and numbers in rising order. */
export function readValues(knob: Knob, text: string, architecture: Architecture): KnobValue[] {
  const items = text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?(?:\.\.\.?|…) ?/g, '..')
    .replaceAll(' by ', '/')
    .split(/[ ,;]/)
    .filter(Boolean);
  if (items.length === 0) throw new FramewiseError('Give at least one value.');
  const { range } = KNOB_FACTS[knob];
  if (range === undefined) {
    return [...new Set(items)].map((item) => {
      if (OPTIONS.frameLayout.kind.accepts(item)) return item;
      throw new FramewiseError(`A layout is sliced or packed, not “${item}”.`);
    });
  }
  const values = [...new Set(items.flatMap(numbersOf))].sort((a, b) => a - b);
  if (values.length > MOST_VALUES) throw tooMany();
  const isWhole = knob !== 'tradeOff';
  for (const value of values) {
    if (value < range[0] || value > range[1] || (isWhole && !Number.isInteger(value)))
      throw new FramewiseError(`${value} is not a ${isWhole ? 'whole ' : ''}number from ${range[0]} to ${range[1]}.`);
    if (knob === 'channelWidth' && value % widthStep(architecture) !== 0)
      throw new FramewiseError(`${value} is odd, and this fabric’s tracks come in pairs.`);
  }
  return values;
}
