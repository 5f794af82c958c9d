/**
 * What the product knows of its labs. Each lab adds itself when `src/labs/list.ts` is imported, which every entry point
 * does first; so nothing below the labs imports one, or names one.
 */
import type { ExamplePair } from '../formats/examples/examples.ts';
import type { Method, MethodWeight } from './options.ts';
import type { PaperMethod } from './paper-methods.ts';

export interface MethodWords {
  readonly label: string;
  /** One sentence on what it does. */
  readonly hint: string;
  /** By technique, the labels of the bars that it adds to the waterfall. */
  readonly steps?: Readonly<Record<string, string>>;
  readonly isForTwoDesigns?: boolean;
  /** Those that it takes. */
  readonly weights?: Partial<Record<MethodWeight, { readonly label: string; readonly help: string }>>;
}

/** The first page holds all of this, so a lab's code is not here but in files of fixed names: see docs/architecture.md. */
export interface Lab {
  /** That of its folder, and of its method. */
  readonly name: string;
  /** A way to compare designs. Its code is `engine/method.ts`. */
  readonly method?: MethodWords;
  /** Whether it has `command/commands.ts`. */
  readonly hasCommands?: boolean;
  /** Links and lessons name them by their ids. */
  readonly examples?: readonly ExamplePair[];
}

/** In the order of the list. */
export const LABS: Lab[] = [];

/** By method. `src/labs/engines.ts` fills it where comparisons run, so that the page's own bundle holds no engine. */
export const METHOD_CODE = new Map<Method, () => Promise<{ method: PaperMethod }>>();

const OURS: MethodWords = { label: 'Framewise', hint: 'Every freedom at once, priced in bits.' };

/** Ours, and then each paper's. */
export function methods(): Method[] {
  return ['framewise', ...LABS.flatMap(({ name, method }) => (method ? (name as Method) : []))];
}

/** Stored work may name the method of a lab that is not here. */
export function methodWords(method: Method): MethodWords {
  if (method === 'framewise') return OURS;
  return LABS.find(({ name }) => name === method)?.method ?? { label: method, hint: 'Not in this copy of Framewise.' };
}

export const labExamples = (): ExamplePair[] => LABS.flatMap(({ examples = [] }) => examples);
