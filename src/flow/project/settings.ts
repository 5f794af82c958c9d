/** The settings as they are stored, under the names of the command line's flags. */
import * as z from 'zod/mini';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import type { Architecture } from '../../devices/fabric/architecture.ts';
import { parseArchitecture } from '../../devices/fabric/formats/architecture-json.ts';
import { PRESETS, type PresetName } from '../../devices/fabric/presets.ts';
import { choicesFrom, choicesIn, isBuiltOn, withChoices } from '../choices.ts';
import {
  ALL_OPTIONS,
  type Choices,
  type CompareOptions,
  DEFAULT_COMPARE_OPTIONS,
  type NamedOption,
  type OPTIONS,
  type OptionName,
  type ValueOf,
} from '../options.ts';
import { keyOf, ofKind, someOf } from './fields.ts';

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

const storedName = ({ name, storedAs }: NamedOption): string => storedAs ?? name;
type StoredName<Name extends OptionName> = (typeof OPTIONS)[Name] extends { storedAs: infer Other extends string }
  ? Other
  : Name;

/** The check of each option, under its stored name. */
export const STORED_OPTIONS = Object.fromEntries(
  ALL_OPTIONS.map((option) => [storedName(option), ofKind(option.kind)]),
) as unknown as {
  [Name in OptionName as StoredName<Name>]: z.ZodMiniType<ValueOf<Name>>;
};

export const SETTINGS = someOf({
  fabric: z.enum([...PRESET_NAMES, FROM_FILE]),
  fabricFile: z.strictObject({
    name: z.string(),
    architecture: ARCHITECTURE,
    notes: z._default(z.readonly(z.array(z.string())), []),
  }),
  ...STORED_OPTIONS,
  writeModel: keyOf(WRITE_MODELS),
}).check(
  z.refine(({ fabric, fabricFile }) => fabric !== FROM_FILE || fabricFile !== undefined, '"fabricFile" is missing'),
);

export type StoredSettings = z.output<typeof SETTINGS>;

/** The same, as the page and the engine hold them. */
export interface Settings {
  readonly options: CompareOptions;
  readonly writeModel: WriteModelName;
  readonly fabricFile: FabricFile | undefined;
  readonly usesFabricFile: boolean;
}

/** Work that is silent on an option was stored before there was one. A fabric file speaks for itself. */
export function storedChoices(stored: StoredSettings): Choices {
  return choicesFrom(ALL_OPTIONS, (option) => {
    const isOfFile = option.within === 'architecture' && stored.fabric === FROM_FILE;
    return Reflect.get(stored, storedName(option)) ?? (isOfFile ? undefined : option.earlier);
  });
}

/** Without anything stored, those of a fresh page. */
export function settingsOf(stored?: StoredSettings): Settings {
  const { fabric, fabricFile, writeModel = DEFAULT_WRITE_MODEL } = stored ?? {};
  const usesFabricFile = fabric === FROM_FILE;
  const base = usesFabricFile ? fabricFile?.architecture : fabric && PRESETS[fabric];
  const defaults = { ...DEFAULT_COMPARE_OPTIONS, ...(base && { architecture: base }) };
  return {
    options: withChoices(defaults, stored ? storedChoices(stored) : {}),
    writeModel,
    fabricFile,
    usesFabricFile,
  };
}

/**
 * Defaults are spelt out, so that stored work outlasts a change of them. An option's earlier value is not, so that
 * work stays readable by the releases that it could have come from.
 */
export function storedSettings({ options, writeModel, fabricFile, usesFabricFile }: Settings): StoredSettings {
  const { architecture } = options;
  const isFile = fabricFile !== undefined && isBuiltOn(options, fabricFile.architecture);
  const preset = usesFabricFile && isFile ? undefined : PRESET_NAMES.find((name) => isBuiltOn(options, PRESETS[name]));
  const fabric: StoredSettings = {
    fabric: preset ?? FROM_FILE,
    fabricFile: preset || isFile ? fabricFile : { name: architecture.name, architecture, notes: [] },
  };
  const [choices, unsaid] = [options, settingsOf(fabric).options].map(choicesIn);
  const said = ALL_OPTIONS.filter(({ name, earlier }) => choices[name] !== earlier || unsaid[name] !== earlier);
  return {
    ...fabric,
    ...Object.fromEntries(said.map((option) => [storedName(option), choices[option.name]])),
    writeModel,
  };
}
