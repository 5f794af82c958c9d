/** The designs that a lesson can name. */
import { labExamples } from '../../flow/labs.ts';
import { accumulator, multiplier, sorter } from '../../formats/examples/circuits.ts';
import { EXAMPLE_PAIRS, type ExampleFile } from '../../formats/examples/examples.ts';

const small = (name: string, text: () => string) => [name, () => [{ name: `${name}.bench`, text: text() }]] as const;

/** Small ones, which compile while a student reads a sentence, and then the page's example pairs. */
export const namedDesigns = (): ReadonlyMap<string, () => ExampleFile[]> =>
  new Map([
    small('add4', () => accumulator('add', 4)),
    small('subtract4', () => accumulator('subtract', 4)),
    small('multiply3', () => multiplier(3)),
    small('multiply4', () => multiplier(4)),
    small('multiply5', () => multiplier(5)),
    small('sort2', () => sorter(2)),
    small('sort3', () => sorter(3)),
    ...[...EXAMPLE_PAIRS, ...labExamples()].map(({ id, files }) => [id, files] as const),
  ]);
