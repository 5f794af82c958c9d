/** Generated designs with parameters, and their sources with values fixed by editing the text. */

import type { LutNetwork } from '../../src/core/logic/network.ts';
import { simulateNetwork } from '../../src/core/logic/simulate.ts';
import type { ParameterizedCircuit } from '../../src/labs/specialize/engine/generators/circuits.ts';
import { loadParameterized } from '../../src/labs/specialize/engine/specialize.ts';

export function loadCircuit({ text, parameters }: ParameterizedCircuit) {
  const file = { name: 'circuit.bench', bytes: new TextEncoder().encode(text) };
  return loadParameterized(file, { name: 'parameters', text: parameters.join('\n') });
}

/** A `.bench` file in which the inputs that `values` names, as `NAME VALUE` lines for buses, are constants. */
export function benchWithValues(bench: string, values: string): string {
  const numbers = new Map(Array.from(values.matchAll(/^(\w+) (\d+)$/gm), ([, name, value]) => [name, BigInt(value)]));
  return bench.replace(/^INPUT\(((\w+)(?:\[(\d+)\])?)\)$/gm, (line, input, bus, bit = '0') => {
    const number = numbers.get(bus);
    return number === undefined ? line : `${input} = ${(number >> BigInt(bit)) & 1n ? 'vdd' : 'gnd'}`;
  });
}

/** For each output of a Clos network, the input that reaches it. Input `i` is given the bits of `i`, side by side. */
export function permutationOf(network: LutNetwork): number[] {
  const numberOf = (name: string): number => Number(/\d+/.exec(name)?.[0]);
  const variables = [...network.inputs, ...network.flipFlops.map(({ name }) => name)];
  const { outputs, flipFlops } = simulateNetwork(
    network,
    variables.map((name) => (name.startsWith('in') ? numberOf(name) : -1)),
  );
  const ends = [...outputs, ...flipFlops.map(({ name, data }) => ({ name, driver: data }))].filter(({ name }) =>
    name.startsWith('out'),
  );
  return ends.sort((a, b) => numberOf(a.name) - numberOf(b.name)).map(({ driver }) => driver);
}
