/**
 * The one schema of what a user can choose. An entry of `OPTIONS` gives the engine's field and its type, the flag, the
 * control on the page, the field of links and project files, and the library's option.
 */
import { type Architecture, MAX_CHANNEL_WIDTH, MAX_GRID } from '../devices/fabric/architecture.ts';
import { PRESETS } from '../devices/fabric/presets.ts';
import { type Kind, numberIn, SWITCH, severalOf, wholeIn, wordOf } from './option-kinds.ts';
import { MOST_DESIGNS } from './ranges.ts';

export interface OptionEntry {
  readonly kind: Kind;
  readonly flag: string;
  readonly help: string;
  /** Its part of the help. Only a comparison takes `reconfiguration`; a design that is a configuration fixes `fabric`. */
  readonly group: 'fabric' | 'compiling' | 'mapping' | 'placer' | 'reconfiguration';
  /** Without one, the engine chooses; so it does for all that are `within` a record. */
  readonly default?: unknown;
  /** What work that was stored before the option came must run with, where that is not the default. It needs one. */
  readonly earlier?: unknown;
  /** The record of the engine's options that holds it, if it is not at their top. */
  readonly within?: 'architecture' | 'placer' | 'methodWeights';
  /** Its name in links, project files and lessons, if that is another. */
  readonly storedAs?: string;
  /** The option that it cannot be given with. */
  readonly conflicts?: string;
  /** The one method that takes it. */
  readonly method?: 'framewise';
  /** Library users see the entry's comment. */
  readonly inLibrary?: true;
  readonly label: string;
  /** Where the page has its control. Without one, the page only says that it is set. */
  readonly panel?: 'main' | 'limits' | 'weights' | 'method' | 'size' | 'frames';
  readonly hint?: string;
  /** What an empty field says, and the value that it stands for. By default, the default. */
  readonly empty?: readonly [placeholder: string, value?: unknown];
}

/** Ours, or one paper's alone, by its first author. The paper's lab declares that. */
export interface Methods {
  framewise: true;
}
export type Method = keyof Methods;

/** Any name: work that was stored with a lab still opens without it. */
const METHOD: Kind<Method> = {
  expected: 'the name of a method',
  accepts: (value): value is Method => typeof value === 'string' && /^[a-z][a-z\d-]{0,31}$/.test(value),
};

/** The freedoms of the `framewise` method. */
export const TECHNIQUE = wordOf({
  'keep-unused': ['Keep unused fields', 'They hold the other design’s values.'],
  'pin-order': ['Pin order', 'Reorders the inputs of each LUT.'],
  'dont-cares': ['Don’t-cares', 'Fills LUT bits that cannot affect an output.'],
  polarity: ['Polarity', 'Stores signals inverted where it helps.'],
  revision: ['Shared logic', 'What the designs share stays in place.'],
  placement: ['Placement', 'Brings like elements to the same site.'],
  routing: ['Routing', 'Prefers switches that are already set.'],
});

/** How often the chip goes from one design to another, against other transitions. Designs count from 0. */
export type TransitionWeight = Readonly<Record<'from' | 'to' | 'weight', number>>;

const TRANSITION_WEIGHT: Kind<TransitionWeight> = {
  expected: 'a "weight" of at least 0, "from" one design "to" another',
  accepts(value): value is TransitionWeight {
    const { from, to, weight, ...others } = Object(value);
    const isPair = from !== to && [from, to].every(wholeIn(0, MOST_DESIGNS - 1).accepts);
    return isPair && numberIn(0, Infinity).accepts(weight) && Object.keys(others).length === 0;
  },
};

const flag = <const Group>(group: Group, flag: string, help: string) => ({ group, flag, help });
const control = (panel: OptionEntry['panel'], label: string, more?: Pick<OptionEntry, 'hint' | 'empty'>) => ({
  panel,
  label,
  ...more,
});

/** A parameter of T-VPlace. */
const ofPlacer = (syntax: string, help: string, label: string) =>
  ({ ...flag('placer', syntax, help), within: 'placer', label }) as const;
/** A lab says whether its method takes the weight, and what it weighs there. */
const ofMethod = (name: string) =>
  ({
    kind: numberIn(0, 1),
    ...flag('reconfiguration', `--${name} <${name}>`, ''),
    within: 'methodWeights',
    ...control('method', name, { empty: ['default'] }),
  }) as const;

/** In the order of the help and of the form. */
export const OPTIONS = {
  /** Clusters along one side. By default the fewest that hold the largest design. */
  grid: {
    kind: wholeIn(1, MAX_GRID),
    ...flag('fabric', '--grid <n>', 'clusters along one side (default: the fewest that fit)'),
    inLibrary: true,
    ...control('size', 'Grid', { empty: ['smallest'] }),
  },
  /** By default about 1.3 times the least that routes. */
  channelWidth: {
    kind: wholeIn(1, MAX_CHANNEL_WIDTH),
    ...flag('fabric', '--channel-width <w>', 'tracks in a channel (default: about 1.3 times the least)'),
    inLibrary: true,
    ...control('size', 'Channel width', { empty: ['1.3 × least'] }),
  },
  minWidth: {
    kind: SWITCH,
    ...flag('fabric', '--min-width', 'search for the least channel width'),
    conflicts: 'channelWidth',
    label: 'The least channel width',
  },
  frameLayout: {
    kind: wordOf({
      sliced: ['Sliced', 'One bit of every LUT in a frame, as in the first Virtex.'],
      packed: ['Packed', 'A LUT’s bits side by side, in frames of the 7-series’ size.'],
    }),
    ...flag('fabric', '--frame-layout <layout>', 'how bits are laid out in frames'),
    within: 'architecture',
    ...control('frames', 'Frame layout'),
  },
  frameRows: {
    kind: wholeIn(0, MAX_GRID + 2),
    ...flag('fabric', '--frame-rows <rows>', 'rows of tiles that a frame spans; 0 for the whole column'),
    within: 'architecture',
    ...control('frames', 'Rows in a frame', { empty: ['the whole column', 0] }),
  },
  fcRounding: {
    kind: wordOf({ port: ['Port'], pin: ['Pin'] }),
    ...flag('fabric', '--fc-rounding <over>', 'round Fc over a port, as VPR does, or for each pin'),
    within: 'architecture',
    earlier: 'pin',
    ...control('frames', 'Round Fc for each', {
      hint: 'VPR rounds a port’s total of tracks, and deals it out to the pins.',
    }),
  },
  /** By default `swap`. In `update` the first design may be a configuration. */
  scenario: {
    kind: wordOf({
      swap: ['Swap', 'The chip alternates, so all designs may change.'],
      update: ['Update', 'A is on the chip already, and stays as it is.'],
    }),
    ...flag('reconfiguration', '--scenario <scenario>', 'swap compiles all designs together; update leaves A as it is'),
    default: 'swap',
    inLibrary: true,
    ...control('main', 'Scenario'),
  },
  /** By default `frames`. The other count breaks ties. */
  objective: {
    kind: wordOf({ frames: ['Fewest frames'], flips: ['Fewest flips'] }),
    ...flag('reconfiguration', '--objective <objective>', 'what to make fewer; the other breaks ties'),
    default: 'frames',
    inLibrary: true,
    ...control('main', 'Objective'),
  },
  /** By default `framewise`; the others are one paper's alone. */
  method: {
    kind: METHOD,
    ...flag('reconfiguration', '--method <method>', 'ours, or one paper’s alone'),
    default: 'framewise',
    inLibrary: true,
    ...control('method', 'Method'),
  },
  without: {
    kind: severalOf(TECHNIQUE),
    ...flag('reconfiguration', '--without <techniques>', `switch off any of ${TECHNIQUE.values.join(', ')}`),
    default: [],
    method: 'framewise',
    ...control('method', 'Techniques'),
  },
  /** A pair of designs has the sum of its two directions' weights, or 1 if neither is listed. */
  weights: {
    kind: severalOf(TRANSITION_WEIGHT),
    ...flag(
      'reconfiguration',
      '--weight <from:to=w>',
      'how often a transition happens, such as a:b=3; may be repeated',
    ),
    default: [],
    ...control('weights', 'Transition weights'),
  },
  alpha: ofMethod('alpha'),
  beta: ofMethod('beta'),
  /** How much longer each design's critical path may become. By default 5. */
  speedBudgetPercent: {
    kind: numberIn(0, 1000),
    ...flag('reconfiguration', '--speed-budget <percent>', 'how much longer a critical path may become'),
    default: 5,
    storedAs: 'speedBudget',
    inLibrary: true,
    ...control('limits', 'Speed budget, %'),
  },
  /** The same seed gives the same bits in the library, on the command line and in the page. By default 1. */
  seed: {
    kind: wholeIn(0, 0xffffffff),
    ...flag('compiling', '--seed <s>', 'the same seed gives the same bits'),
    default: 1,
    inLibrary: true,
    ...control('limits', 'Seed'),
  },
  /** By default `normal`. */
  effort: {
    kind: wordOf({ fast: ['Fast'], normal: ['Normal'], best: ['Best'] }),
    ...flag('compiling', '--effort <effort>', 'time against quality'),
    default: 'normal',
    inLibrary: true,
    ...control('main', 'Effort'),
  },
  /** Map again even if the design came as LUTs that fit. */
  remap: {
    kind: SWITCH,
    ...flag('mapping', '--remap', 'map again even if the file came as LUTs that fit'),
    default: false,
    inLibrary: true,
    label: 'Mapping afresh',
  },
  tradeOff: {
    kind: numberIn(0, 1),
    ...ofPlacer('--trade-off <lambda>', 'from 0, wirelength alone, to 1, timing alone', 'Timing’s share λ'),
  },
  criticalityExponent: {
    kind: numberIn(1, 50),
    ...ofPlacer('--criticality-exponent <e>', 'the exponent that criticalities rise to', 'Criticality exponent'),
  },
  movesPerTemperature: {
    kind: numberIn(0.001, 1000),
    ...ofPlacer('--moves-per-temperature <m>', 'as a multiple of blocks^(4/3)', 'Moves per temperature'),
  },
  timingInterval: {
    kind: numberIn(0.01, 1000),
    ...ofPlacer('--timing-interval <t>', 'temperatures between timing analyses', 'Timing interval'),
  },
} as const satisfies Record<string, OptionEntry>;

type Entries = typeof OPTIONS;
export type OptionName = keyof Entries;
export type ValueOf<Name extends OptionName> = Entries[Name]['kind'] extends Kind<infer Value> ? Value : never;

/** Values for any of the options whose entries are `Like` that and not `Unlike` that, side by side. */
export type Choices<Like = unknown, Unlike = never> = {
  readonly [Name in keyof Entries as Entries[Name] extends Unlike
    ? never
    : Entries[Name] extends Like
      ? Name
      : never]?: ValueOf<Name>;
};

export type Comparing = { group: 'reconfiguration' };
type Fields<Like, Unlike> = Choices<Like, Unlike> & Required<Choices<Like & { default: unknown }, Unlike>>;

export interface CompileOptions extends Fields<unknown, Comparing | { within: string }> {
  readonly architecture: Architecture;
  readonly placer?: Choices<{ within: 'placer' }>;
  /** Where the width is left open, the narrowest to try. */
  readonly narrowestWidth?: number;
  /** How many of the worst paths a report lists. */
  readonly pathCount?: number;
}

export interface CompareOptions extends CompileOptions, Fields<Comparing, { within: string }> {
  readonly methodWeights?: Choices<{ within: 'methodWeights' }>;
}

export type Effort = ValueOf<'effort'>;
export type Scenario = ValueOf<'scenario'>;
export type Objective = ValueOf<'objective'>;
export type Technique = ValueOf<'without'>[number];
export type MethodWeight = keyof Choices<{ within: 'methodWeights' }>;

export const EFFORTS = OPTIONS.effort.kind.values;
export const SCENARIOS = OPTIONS.scenario.kind.values;
export const OBJECTIVES = OPTIONS.objective.kind.values;
export const TECHNIQUES = TECHNIQUE.values;

export type NamedOption = OptionEntry & { readonly name: OptionName };

export const ALL_OPTIONS = Object.entries(OPTIONS).map(([name, entry]) => ({ name, ...entry })) as NamedOption[];
export const COMPILE_OPTIONS = ALL_OPTIONS.filter(({ group }) => group !== 'reconfiguration');

function defaultsOf(options: readonly NamedOption[]): unknown {
  const defaults = options.flatMap((option) => ('default' in option ? [[option.name, option.default]] : []));
  return { architecture: PRESETS.k4n10, ...Object.fromEntries(defaults) };
}

export const DEFAULT_COMPILE_OPTIONS = defaultsOf(COMPILE_OPTIONS) as CompileOptions;
export const DEFAULT_COMPARE_OPTIONS = defaultsOf(ALL_OPTIONS) as CompareOptions;
export const DEFAULT_PATH_COUNT = 10;
