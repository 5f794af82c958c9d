/** The settings as they are stored, under the names of the command line's flags. */
import * as z from 'zod/mini';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import {
  type Architecture,
  FC_ROUNDINGS,
  MAX_CHANNEL_WIDTH,
  MAX_GRID,
  withFcRounding,
} from '../../devices/fabric/architecture.ts';
import { parseArchitecture } from '../../devices/fabric/formats/architecture-json.ts';
import { PRESETS, type PresetName } from '../../devices/fabric/presets.ts';
import * as flow from '../options.ts';
import { RANGES } from '../ranges.ts';
import { MOST_DESIGNS } from './designs.ts';
import { between, keyOf, someOf, whole } from './fields.ts';

export interface FabricFile {
  readonly name: string;
  readonly architecture: Architecture;
  /** What the file held that the model ignores. */
  readonly notes: readonly string[];
}

const FROM_FILE = 'file';
const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

const ARCHITECTURE = z.transform((data: unknown, context) => {
  try {
    return parseArchitecture('', undefined, data);
  } catch (error) {
    if (!(error instanceof FramewiseError)) throw error;
    context.issues.push({ code: 'custom', input: data, message: error.message.replace(/^: /, '') });
    return z.NEVER;
  }
});

export const FRAME_LAYOUT = { frameLayout: z.enum(['sliced', 'packed']), frameRows: whole(0, MAX_GRID + 2) };
const design = whole(0, MOST_DESIGNS - 1);

export const SETTINGS = someOf({
  fabric: z.enum([...PRESET_NAMES, FROM_FILE]),
  fabricFile: z.strictObject({
    name: z.string(),
    architecture: ARCHITECTURE,
    notes: z._default(z.readonly(z.array(z.string())), []),
  }),
  ...FRAME_LAYOUT,
  fcRounding: z.enum(FC_ROUNDINGS),
  grid: whole(1, MAX_GRID),
  channelWidth: whole(1, MAX_CHANNEL_WIDTH),
  minWidth: z.boolean(),
  seed: whole(...RANGES.seed),
  effort: z.enum(flow.EFFORTS),
  remap: z.boolean(),
  tradeOff: between(0, 1),
  criticalityExponent: between(1, 50),
  movesPerTemperature: between(0.001, 1000),
  timingInterval: between(0.01, 1000),
  scenario: z.enum(flow.SCENARIOS),
  objective: z.enum(flow.OBJECTIVES),
  /** Any name: work that was stored with a lab still opens without it. */
  method: z.string().check(z.regex(/^[a-z][a-z\d-]{0,31}$/)) as z.ZodMiniType<flow.Method>,
  without: z.readonly(z.array(z.enum(flow.TECHNIQUES))),
  speedBudget: between(...RANGES.speedBudgetPercent),
  weights: z.readonly(
    z.array(
      z
        .strictObject({ from: design, to: design, weight: z.number().check(z.gte(0)) })
        .check(z.refine(({ from, to }) => from !== to, 'a weight needs two different designs')),
    ),
  ),
  alpha: between(0, 1),
  beta: between(0, 1),
  writeModel: keyOf(WRITE_MODELS),
}).check(
  z.refine(({ fabric, fabricFile }) => fabric !== FROM_FILE || fabricFile !== undefined, '"fabricFile" is missing'),
);

export type StoredSettings = z.output<typeof SETTINGS>;

/** The same, as the page and the engine hold them. */
export interface Settings {
  readonly options: flow.CompareOptions;
  readonly writeModel: WriteModelName;
  readonly fabricFile: FabricFile | undefined;
  readonly usesFabricFile: boolean;
}

/** Undefined if no choice was made. */
function made<Choices extends object>(choices: Choices): Partial<Choices> | undefined {
  const entries = Object.entries(choices).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Partial<Choices>) : undefined;
}

/** What is left out has its default; but a preset's Fc is then rounded for each pin, as before there was a choice. */
export function settingsOf(stored: StoredSettings = { fcRounding: 'port' }): Settings {
  const { fabric, fabricFile, frameLayout, frameRows, fcRounding, writeModel = DEFAULT_WRITE_MODEL, ...rest } = stored;
  const { tradeOff, criticalityExponent, movesPerTemperature, timingInterval, alpha, beta, speedBudget, ...same } =
    rest;
  const usesFabricFile = fabric === FROM_FILE;
  const base = usesFabricFile ? fabricFile?.architecture : fabric && PRESETS[fabric];
  const options = {
    ...flow.DEFAULT_COMPARE_OPTIONS,
    ...made({ ...same, speedBudgetPercent: speedBudget }),
    architecture: withFcRounding(
      { ...(base ?? flow.DEFAULT_COMPARE_OPTIONS.architecture), ...made({ frameLayout, frameRows }) },
      fcRounding ?? (usesFabricFile ? undefined : 'pin'),
    ),
    placer: made({ tradeOff, criticalityExponent, movesPerTemperature, timingInterval }),
    methodWeights: made({ alpha, beta }),
  };
  return { options, writeModel, fabricFile, usesFabricFile };
}

/** Defaults are spelt out, so that stored work outlasts a change of them. */
export function storedSettings({ options, writeModel, fabricFile, usesFabricFile }: Settings): StoredSettings {
  const { architecture, grid, channelWidth, minWidth, seed, effort, remap, scenario, objective, method } = options;
  const { frameLayout, frameRows, fcRounding } = architecture;
  const isInUse = (other: Architecture): boolean =>
    JSON.stringify({ ...other, frameLayout, frameRows, fcRounding }) === JSON.stringify(architecture);
  const isFile = fabricFile !== undefined && isInUse(fabricFile.architecture);
  const preset = usesFabricFile && isFile ? undefined : PRESET_NAMES.find((name) => isInUse(PRESETS[name]));
  return {
    fabric: preset ?? FROM_FILE,
    fabricFile: preset || isFile ? fabricFile : { name: architecture.name, architecture, notes: [] },
    fcRounding: fcRounding ?? (!preset && isFile && fabricFile.architecture.fcRounding ? 'pin' : undefined),
    ...{ frameLayout, frameRows, grid, channelWidth, minWidth, seed, effort, remap, ...options.placer },
    ...{ scenario, objective, method, without: options.without, weights: options.weights, ...options.methodWeights },
    speedBudget: options.speedBudgetPercent,
    writeModel,
  };
}
