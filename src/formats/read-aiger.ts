/** Reads AIGER into a design whose ports and flip-flops have the names that ABC gives them. */

import { FALSE, type Literal } from '../core/logic/aig.ts';
import { AigBuilder } from '../core/logic/aig-builder.ts';
import type { FlipFlop } from '../core/logic/network.ts';
import { inputError } from '../core/support/errors.ts';
import { NONE } from '../core/support/id.ts';
import { topologicalOrder } from '../core/support/topological-order.ts';
import { type AigerFile, type Entry, parseAiger } from './parse-aiger.ts';
import { describeLoop, NO_OUTPUTS_NOTE } from './refusals.ts';
import type { FileDesign } from './source-netlist.ts';
import { OPEN_START_NOTE } from './start-values.ts';
import { baseName } from './text.ts';
import { UniqueNames } from './unique-names.ts';

export function readAiger(fileName: string, bytes: Uint8Array): FileDesign {
  const file = parseAiger(fileName, bytes);
  const [notes, assumptions] = [new Set<string>(), new Set<string>()];
  const builder = new AigBuilder(file.inputs.length + file.latches.length);
  const translate = buildGates(fileName, file, builder);
  const names = chooseNames(file, notes);
  const flipFlops = file.latches.map((latch, i): FlipFlop<Literal> => {
    const [literal, , reset = 0] = latch.numbers;
    if (reset === literal) assumptions.add(OPEN_START_NOTE);
    else if (reset > 1) throw inputError(fileName, latch.line, "a latch resets to 0, 1 or the latch's own literal");
    return {
      name: names.latches[i],
      data: translate(latch, 1),
      clock: undefined,
      edge: 'rising',
      start: reset === 1 ? 1 : 0,
    };
  });
  const outputs = file.outputs.map((output, i) => ({ name: names.outputs[i], driver: translate(output, 0) }));
  if (outputs.length === 0) assumptions.add(NO_OUTPUTS_NOTE);
  if (file.badStateCount > 0) notes.add('Bad-state properties became outputs.');
  const aig = builder.finish({ name: baseName(fileName), inputs: names.inputs, flipFlops, outputs });
  return {
    fileName,
    aig,
    luts: undefined,
    lutFileOrder: [],
    notes: [...assumptions, ...notes],
    assumptions: [...assumptions],
  };
}

/** Returns the function from one of an entry's numbers to the builder's literal. */
function buildGates(
  fileName: string,
  file: AigerFile,
  builder: AigBuilder,
): (entry: Entry, position: number) => Literal {
  const definitions = file.inputs.concat(file.latches, file.gates);
  const firstGate = definitions.length - file.gates.length;
  // Most files number their variables in the order of their definitions; only the others need looking up.
  const outOfTurn = new Map<number, number>();
  let definedCount = 0;
  const definitionOf = (literal: number): number | undefined => {
    const index = literal / 2 - 1;
    return index < definedCount && definitions[index].numbers[0] === literal ? index : outOfTurn.get(literal);
  };
  for (; definedCount < definitions.length; definedCount++) {
    const { numbers, line } = definitions[definedCount];
    const literal = numbers[0];
    if (literal < 2 || literal & 1)
      throw inputError(fileName, line, `${literal} is odd or constant, and cannot be defined`);
    const earlier = definitionOf(literal);
    if (earlier !== undefined) {
      throw inputError(
        fileName,
        line,
        `literal ${literal} has two drivers: here and on line ${definitions[earlier].line}`,
      );
    }
    if (literal !== 2 * (definedCount + 1)) outOfTurn.set(literal, definedCount);
  }
  const find = ({ numbers, line }: Entry, position: number): number => {
    const index = numbers[position] < 2 ? NONE : definitionOf(numbers[position] - (numbers[position] % 2));
    if (index === undefined) throw inputError(fileName, line, `nothing drives literal ${numbers[position]}`);
    return index;
  };
  const order = topologicalOrder({
    gateCount: file.gates.length,
    inputCount: () => 2,
    driver: (gate, input) => Math.max(NONE, find(file.gates[gate], 1 + input) - firstGate),
    loopError: (loop) =>
      inputError(
        fileName,
        file.gates[loop[0]].line,
        describeLoop(loop.map((gate) => `${file.gates[gate].numbers[0]}`)),
      ),
  });

  const literals = new Int32Array(definitions.length);
  for (let index = 0; index < firstGate; index++) literals[index] = builder.variable(index);
  const translate = (entry: Entry, position: number): Literal => {
    const index = find(entry, position);
    return (index === NONE ? FALSE : literals[index]) ^ (entry.numbers[position] & 1);
  };
  for (const gate of order) {
    literals[firstGate + gate] = builder.and(translate(file.gates[gate], 1), translate(file.gates[gate], 2));
  }
  return translate;
}

/**
 * Without a symbol table ABC counts `pi`, `po` and `lo` with numbers of equal length. With an incomplete one it names
 * the rest by its own object numbers: inputs, then outputs, then three for each latch.
 */
function chooseNames(file: AigerFile, notes: Set<string>): Record<'inputs' | 'latches' | 'outputs', string[]> {
  const { inputs, latches, outputs, symbols } = file;
  const name = (entries: Entry[], kind: string, prefix: string, object: (index: number) => number): string[] => {
    const digits = `${entries.length - 1}`.length;
    return entries.map((_, i) =>
      symbols.size === 0 ? prefix + `${i}`.padStart(digits, '0') : (symbols.get(`${kind}${i}`) ?? `n${object(i)}`),
    );
  };
  const distinct = (wanted: string[], taken: UniqueNames): string[] => {
    const names = wanted.map((symbol) => taken.claim(symbol));
    if (names.some((given, i) => given !== wanted[i])) notes.add('Repeated names were given a suffix.');
    return names;
  };
  const variableNames = new UniqueNames();
  const portCount = inputs.length + outputs.length;
  return {
    inputs: distinct(
      name(inputs, 'i', 'pi', (i) => 1 + i),
      variableNames,
    ),
    latches: distinct(
      name(latches, 'l', 'lo', (i) => portCount + 3 * (i + 1)),
      variableNames,
    ),
    outputs: distinct(
      name(outputs, 'o', 'po', (i) => 1 + inputs.length + i),
      new UniqueNames(),
    ),
  };
}
