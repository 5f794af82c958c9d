/** Options by their names, as flags, forms and files have them, to and from the records that the engine reads. */
import { type Architecture, withFcRounding } from '../devices/fabric/architecture.ts';
import { methods, methodWords } from './labs.ts';
import { type Wording, wordOf } from './option-kinds.ts';
import {
  ALL_OPTIONS,
  type Choices,
  type CompareOptions,
  type CompileOptions,
  DEFAULT_COMPILE_OPTIONS,
  type Method,
  type MethodWeight,
  type NamedOption,
} from './options.ts';

/** The choices that `pick` makes; undefined is none. */
export function choicesFrom(options: readonly NamedOption[], pick: (option: NamedOption) => unknown): Choices {
  return Object.fromEntries(
    options.map((option) => [option.name, pick(option)]).filter(([, value]) => value !== undefined),
  );
}

export function choicesIn(options: CompileOptions): Choices {
  return choicesFrom(ALL_OPTIONS, ({ name, within, earlier }) =>
    within ? (Object(Reflect.get(options, within))[name] ?? earlier) : Reflect.get(options, name),
  );
}

/** A choice that is there as undefined goes back to its default. Fields that name no option are passed over. */
export function withChoices<Options extends CompileOptions>(options: Options, choices: Choices): Options {
  const changed: Record<string, unknown> = { ...(options as object) };
  for (const { name, within, default: byDefault } of ALL_OPTIONS.filter(({ name }) => name in choices)) {
    const value = choices[name] ?? byDefault;
    if (within === undefined) changed[name] = value;
    else {
      const fields = Object.entries({ ...Object(changed[within]), [name]: value }).filter(
        ([, each]) => each !== undefined,
      );
      changed[within] = fields.length > 0 ? Object.fromEntries(fields) : undefined;
    }
  }
  if ('fcRounding' in choices) changed.architecture = withFcRounding(changed.architecture as Architecture);
  return changed as Options;
}

/** Those that change an architecture, whichever preset or file it came from. */
export const ARCHITECTURE_OPTIONS = ALL_OPTIONS.filter(({ within }) => within === 'architecture');

export function architectureWith(architecture: Architecture, choices: Choices): Architecture {
  const made = choicesFrom(ARCHITECTURE_OPTIONS, ({ name }) => choices[name]);
  return withChoices({ ...DEFAULT_COMPILE_OPTIONS, architecture }, made).architecture;
}

/** Whether the options' architecture is `base`, but for the choices that are made on it. */
export function isBuiltOn(options: CompileOptions, base: Architecture): boolean {
  return JSON.stringify(architectureWith(base, choicesIn(options))) === JSON.stringify(options.architecture);
}

/** What a method's lab calls one of the weights. */
export const weightWords = ({ name }: NamedOption, method: Method) =>
  methodWords(method).weights?.[name as MethodWeight];

export function isTakenBy(option: NamedOption, method: Method): boolean {
  return option.within === 'methodWeights'
    ? weightWords(option, method) !== undefined
    : (option.method ?? method) === method;
}

/** Leaves out the choices that a method does not take, so that they neither reach it nor start it again. */
export function withMethod(options: CompareOptions, method: Method): CompareOptions {
  const others = ALL_OPTIONS.filter((option) => !isTakenBy(option, method));
  return withChoices(options, { ...Object.fromEntries(others.map(({ name }) => [name, undefined])), method });
}

/** An option as it is offered by the labs that are listed. */
export function offered(option: NamedOption, alsoMethods: readonly Method[] = []): NamedOption {
  if (option.name === 'method') {
    const wording = (method: Method): Wording => [methodWords(method).label, methodWords(method).hint];
    return {
      ...option,
      kind: wordOf(Object.fromEntries([...methods(), ...alsoMethods].map((each) => [each, wording(each)]))),
    };
  }
  if (option.within !== 'methodWeights') return option;
  const takers = methods().filter((method) => isTakenBy(option, method));
  return { ...option, help: takers.map((method) => `for ${method}: ${weightWords(option, method)?.help}`).join('; ') };
}
