/** Copies of an AIG with other inputs, or with only the gates that matter. */
import { type Aig, firstAndNode, type Literal, nodeCount } from '../../../core/logic/aig.ts';
import { AigBuilder } from '../../../core/logic/aig-builder.ts';
import { type Boundary, boundarySources, type FlipFlop, mapBoundary } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import type { ParameterValues } from './parameters.ts';

/** For each node: 1 if it is constant, a parameter, or a gate that reads nothing else. */
export function parameterNodes(aig: Aig, parameters: readonly number[]): Uint8Array {
  const isParameter = new Uint8Array(nodeCount(aig));
  isParameter[0] = 1;
  for (const input of parameters) isParameter[1 + input] = 1;
  for (let node = firstAndNode(aig); node < isParameter.length; node++) {
    isParameter[node] = isParameter[aig.fanins[2 * node] >> 1] & isParameter[aig.fanins[2 * node + 1] >> 1];
  }
  return isParameter;
}

/**
 * Builds the gates below `roots`, down to the nodes for which `given` has a literal: it must have one for each input
 * and flip-flop on the way. Returns the translation of the literals that were built.
 */
export function copyGates(
  { fanins }: Aig,
  builder: AigBuilder,
  roots: Iterable<Literal>,
  given: (node: number) => Literal | undefined,
): (literal: Literal) => Literal {
  const NEEDED = -2;
  const copies = new Int32Array(fanins.length / 2).fill(NONE);
  for (const root of roots) copies[root >> 1] = NEEDED;
  for (let node = copies.length - 1; node > 0; node--) {
    if (copies[node] === NONE) continue;
    copies[node] = given(node) ?? NEEDED;
    if (copies[node] === NEEDED) copies[fanins[2 * node] >> 1] = copies[fanins[2 * node + 1] >> 1] = NEEDED;
  }
  copies[0] = 0;
  const translate = (literal: Literal): Literal => copies[literal >> 1] ^ (literal & 1);
  for (let node = 1; node < copies.length; node++) {
    if (copies[node] === NEEDED)
      copies[node] = builder.and(translate(fanins[2 * node]), translate(fanins[2 * node + 1]));
  }
  return translate;
}

/** The same circuit without the gates that nothing reads. */
export function withoutDeadGates(aig: Aig): Aig {
  const builder = new AigBuilder(firstAndNode(aig) - 1);
  const given = (node: number): Literal | undefined => (node < builder.firstAnd ? 2 * node : undefined);
  return builder.finish(mapBoundary(aig, copyGates(aig, builder, boundarySources(aig), given)));
}

/** The source with these values fixed: what a specialized result is proved against. */
export function fixParameters(aig: Aig, parameters: readonly number[], values: ParameterValues): Aig {
  return replaceParameters(aig, parameters, 0, (_, i) => values[i]);
}

/** The conventional form of a design: each parameter is a flip-flop that keeps its value. Nothing is added to load it. */
export function holdParameters(aig: Aig, parameters: readonly number[]): Aig {
  const stateOf = (i: number): Literal => 2 * (firstAndNode(aig) - parameters.length + i);
  const held = replaceParameters(aig, parameters, parameters.length, (_, i) => stateOf(i));
  const { clock, edge } = held.flipFlops.at(0) ?? { clock: undefined, edge: 'rising' };
  const registers = parameters.map(
    (input, i): FlipFlop<Literal> => ({ name: aig.inputs[input], data: stateOf(i), clock, edge, start: 0 }),
  );
  return { ...held, flipFlops: [...held.flipFlops, ...registers] };
}

function replaceParameters(
  aig: Aig,
  parameters: readonly number[],
  extraVariables: number,
  replacement: (input: number, index: number) => Literal,
): Aig {
  const replaced = new Map(parameters.map((input, i) => [input, replacement(input, i)]));
  const builder = new AigBuilder(firstAndNode(aig) - 1 - parameters.length + extraVariables);
  let kept = 0;
  const variables = Array.from(
    { length: firstAndNode(aig) - 1 },
    (_, i) => replaced.get(i) ?? builder.variable(kept++),
  );
  const translate = copyGates(aig, builder, boundarySources(aig), (node) => variables[node - 1]);
  const boundary: Boundary<Literal> = mapBoundary(aig, translate);
  return builder.finish({ ...boundary, inputs: aig.inputs.filter((_, input) => !replaced.has(input)) });
}
