/**
 * Rearrangeable Clos networks of 4×4 crossbars, as in section 5 of Bruneel and Stroobandt, "TROUTE: A
 * Reconfigurability-aware FPGA Router", 2010. A network of `n` ports is a stage of crossbars, four networks of `n / 4`
 * ports, and another stage. The bus `sSTAGE_WIRE` says which input of its crossbar each wire takes.
 */
import { FramewiseError } from '../../../../core/support/errors.ts';
import { NONE } from '../../../../core/support/id.ts';
import { CircuitWriter, type Word } from '../../../../formats/circuit-writer.ts';
import { inputBus, outputBus, type ParameterizedCircuit, select } from './circuits.ts';

const RADIX = 4;

/** `flip-flops` is the paper's set-up: each port is a block of its own, which the placer may put anywhere. */
export type Terminals = 'pads' | 'flip-flops';

/** Where a network lies in the whole: its first stage, and its first wire in each stage. */
interface Place {
  readonly stage: number;
  readonly wire: number;
}

function stageCount(size: number): number {
  return size === RADIX ? 1 : 2 + stageCount(size / RADIX);
}

function selectName(stage: number, wire: number): string {
  return `s${stage}_${wire}`;
}

function inner({ stage, wire }: Place, size: number, middle: number): Place {
  return { stage: stage + 1, wire: wire + (middle * size) / RADIX };
}

/** `size` is a power of 4. With flip-flops, `in0`… keep their values and `out0`… take the network's. */
export function closNetwork(size: number, terminals: Terminals = 'pads'): ParameterizedCircuit {
  const writer = new CircuitWriter(`A Clos network of ${size} ports, in ${stageCount(size)} stages of 4x4 crossbars`);
  const parameters: string[] = [];
  const crossbars = ({ stage, wire }: Place, inputs: Word): Word =>
    inputs.map((_, i) => {
      const name = selectName(stage, wire + i);
      parameters.push(name);
      return select(writer, inputBus(writer, name, 2), inputs.slice(i - (i % RADIX), i - (i % RADIX) + RADIX));
    });
  const network = (place: Place, inputs: Word): Word => {
    const spread = crossbars(place, inputs);
    if (inputs.length === RADIX) return spread;
    const middles = Array.from({ length: RADIX }, (_, middle) =>
      network(
        inner(place, inputs.length, middle),
        spread.filter((_, i) => i % RADIX === middle),
      ),
    );
    const gathered = inputs.map((_, i) => middles[i % RADIX][Math.floor(i / RADIX)]);
    return crossbars({ ...place, stage: place.stage + stageCount(inputs.length) - 1 }, gathered);
  };
  const inputs = terminals === 'pads' ? inputBus(writer, 'in', size) : writer.register('in', size, (held) => held);
  const outputs = network({ stage: 0, wire: 0 }, inputs);
  if (terminals === 'pads') outputBus(writer, 'out', outputs);
  else writer.register('out', size, () => outputs);
  return { text: writer.text(), parameters };
}

/** The value of each select bus with which output `i` takes input `permutation[i]`. */
export function closSettings(permutation: readonly number[]): Map<string, number> {
  const seen = new Set<number>();
  for (const input of permutation) {
    if (!(input >= 0 && input < permutation.length) || seen.has(input)) {
      const fault = seen.has(input) ? 'comes twice' : 'is out of range';
      throw new FramewiseError(`A permutation has each of 0 to ${permutation.length - 1} once, but ${input} ${fault}.`);
    }
    seen.add(input);
  }
  const settings = new Map<string, number>();
  const route = (place: Place, inputOf: readonly number[]): void => {
    const size = inputOf.length;
    if (size === RADIX) {
      for (const [output, input] of inputOf.entries())
        settings.set(selectName(place.stage, place.wire + output), input);
      return;
    }
    const middles = Array.from({ length: RADIX }, (): number[] => []);
    for (const [output, middle] of chooseMiddles(inputOf).entries()) {
      const input = inputOf[output];
      settings.set(selectName(place.stage, place.wire + input - (input % RADIX) + middle), input % RADIX);
      settings.set(selectName(place.stage + stageCount(size) - 1, place.wire + output), middle);
      middles[middle][Math.floor(output / RADIX)] = Math.floor(input / RADIX);
    }
    for (const [middle, part] of middles.entries()) route(inner(place, size, middle), part);
  };
  route({ stage: 0, wire: 0 }, permutation);
  return settings;
}

/** For each output, a middle network that no other path of either of its crossbars takes: König's edge colouring. */
function chooseMiddles(inputOf: readonly number[]): number[] {
  const crossbarCount = inputOf.length / RADIX;
  const endsOf = (output: number): number[] => [
    Math.floor(inputOf[output] / RADIX),
    crossbarCount + Math.floor(output / RADIX),
  ];
  /** For each first crossbar and then each last one: the output whose path takes each middle. */
  const taken = Array.from({ length: 2 * crossbarCount }, () => new Array<number>(RADIX).fill(NONE));
  const middles: number[] = [];
  const assign = (output: number, middle: number): void => {
    middles[output] = middle;
    for (const crossbar of endsOf(output)) taken[crossbar][middle] = output;
  };
  for (let output = 0; output < inputOf.length; output++) {
    const [first, last] = endsOf(output);
    const [wanted, spare] = [taken[first].indexOf(NONE), taken[last].indexOf(NONE)];
    // Exchanging the two middles along the chain that starts at the last crossbar frees the wanted one there.
    const chain: number[] = [];
    for (let at = last, middle = wanted; taken[at][middle] !== NONE; middle = wanted + spare - middle) {
      const [from, to] = endsOf(taken[at][middle]);
      chain.push(taken[at][middle]);
      at = from + to - at;
    }
    for (const path of chain) for (const crossbar of endsOf(path)) taken[crossbar][middles[path]] = NONE;
    for (const path of chain) assign(path, wanted + spare - middles[path]);
    assign(output, wanted);
  }
  return middles;
}
