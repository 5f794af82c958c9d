/** A column of LUTs whose functions are typed as expressions, and the paper's three examples of one. */

import { tabulate } from '../../../../core/logic/truth-table.ts';
import { FramewiseError } from '../../../../core/support/errors.ts';
import { mapPair, type Pair } from '../sites.ts';
import { type Expression, parseExpression } from './parse-expression.ts';
import { blankDesign, CARE, GIVEN, lutIn, PIN_IGNORED, PIN_OFF, UNADDRESSED, type Worksheet } from './worksheet.ts';

export interface TypedFunction {
  readonly on: string;
  /** Empty if there are none. */
  readonly dontCare: string;
}

export interface TypedColumn {
  readonly lutSize: number;
  /** If not, a table is repeated over the pins that its function does not need. */
  readonly sparePinsAreOff: boolean;
  /** The initial function f and the final function h of each LUT. */
  readonly luts: readonly Readonly<Pair<TypedFunction>>[];
}

const lutOf = (f: string, h: string, fDontCare = '', hDontCare = ''): Pair<TypedFunction> => [
  { on: f, dontCare: fDontCare },
  { on: h, dontCare: hDontCare },
];

/** Examples 1 to 3 of Raghuraman, Wang and Tragoudas. */
export const PAPER_EXAMPLES: readonly TypedColumn[] = [
  [lutOf('a b + c', 'x + y z')],
  [lutOf('a b', "a' c'", "a' c' + a b'", "a b + a' c")],
  [lutOf('a (b + c)', 'a + b'), lutOf('a b + c', '(a + b) c')],
].map((luts) => ({ lutSize: 3, sparePinsAreOff: false, luts }));

interface Parsed {
  readonly on: Expression;
  readonly dontCare: Expression;
  readonly variables: string[];
}

const inOrder = (variables: Iterable<string>): string[] =>
  [...new Set(variables)].sort(new Intl.Collator('en', { numeric: true }).compare);

function parseFunction({ on, dontCare }: TypedFunction, name: string, lutSize: number): Parsed {
  const parse = (text: string, what: string): Expression => {
    try {
      return parseExpression(text);
    } catch (error) {
      throw error instanceof FramewiseError ? new FramewiseError(`${what}: ${error.message}`) : error;
    }
  };
  const parts = { on: parse(on, name), dontCare: parse(dontCare.trim() || '0', `The don't-cares of ${name}`) };
  const variables = inOrder([...parts.on.variables, ...parts.dontCare.variables]);
  if (variables.length > lutSize) {
    const count = `${variables.length} variables (${variables.join(', ')})`;
    throw new FramewiseError(`${name} has ${count}, and a LUT has ${lutSize} pins.`);
  }
  return { ...parts, variables };
}

/**
 * As in the paper, variables take the pins in alphabetical order from the highest down, and a variable that f and h
 * share has one pin if all fit. No circuit surrounds the column, so every signal may be inverted.
 */
export function typedSheet({ lutSize, sparePinsAreOff, luts }: TypedColumn): Worksheet {
  const nameOf = (design: number, site: number): string => `${'fh'[design]}${site + 1}`;
  const parsed = luts.map((lut, site) =>
    mapPair(lut, (typed, design) => parseFunction(typed, nameOf(design, site), lutSize)),
  );
  const designs = mapPair([0, 1], (_, design) => {
    const inputs = inOrder(parsed.flatMap((pair) => pair[design].variables));
    const sheet = blankDesign(lutSize, luts.length, [...inputs, ...luts.map((_, site) => nameOf(design, site))]);
    sheet.isInvertible.fill(1);
    parsed.forEach((pair, site) => {
      const { on, dontCare, variables } = pair[design];
      const ofBoth = inOrder(pair.flatMap((each) => each.variables));
      const pinOf = (name: string): number =>
        lutSize - 1 - (ofBoth.length <= lutSize ? ofBoth : variables).indexOf(name);
      const holds = (expression: Expression, address: number): boolean =>
        expression.evaluate((name) => ((address >> pinOf(name)) & 1) === 1);
      const { pins, table, kinds } = lutIn(sheet, lutSize, site);
      sheet.signalAt[site] = inputs.length + site;
      pins.fill(sparePinsAreOff ? PIN_OFF : PIN_IGNORED);
      for (const name of variables) pins[pinOf(name)] = inputs.indexOf(name);
      table.set(tabulate(lutSize, (address) => holds(on, address)));
      for (const address of kinds.keys()) {
        const isUnaddressed = pins.some((signal, pin) => signal === PIN_OFF && (address >> pin) & 1);
        kinds[address] = isUnaddressed ? UNADDRESSED : holds(dontCare, address) ? GIVEN : CARE;
      }
    });
    return sheet;
  });
  return { lutSize, designs, columns: [[...luts.keys()]] };
}
