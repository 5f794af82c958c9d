/** Makes revisions of LUT networks, and measures how much of one a match recovers. */
import { firstLutSignal, type Lut, type LutNetwork, mapBoundary, signalCount } from '../../src/core/logic/network.ts';
import { bitAt, complement, rewire, sameTable, tabulate } from '../../src/core/logic/truth-table.ts';
import { formElements } from '../../src/core/netlist/elements.ts';
import type { Random } from '../../src/core/support/random.ts';
import type { NetworkMatch } from '../../src/reconfig/match/match-networks.ts';

const range = (length: number) => Array.from({ length }, (_, i) => i);

/** LUTs in a random topological order, with their pins shuffled too. `renumbered` places the sources. */
function reorderLuts(network: LutNetwork, renumbered: number[], random: Random): Lut[] {
  const first = firstLutSignal(network);
  const rank = new Float64Array(signalCount(network));
  network.luts.forEach(({ inputs }, i) => {
    rank[first + i] = Math.max(0, ...inputs.map((input) => rank[input])) + 0.01 + random.fraction();
  });
  const order = range(network.luts.length).sort((i, j) => rank[first + i] - rank[first + j]);
  for (const [place, i] of order.entries()) renumbered[first + i] = first + place;
  return order.map((i) => {
    const { name, inputs, table } = network.luts[i];
    const pinOf = random.shuffle(range(inputs.length));
    const moved = pinOf.map((_, pin) => renumbered[inputs[pinOf.indexOf(pin)]]);
    return { name, inputs: moved, table: rewire(table, pinOf, inputs.length) };
  });
}

/** The same circuit with everything in another order. With `mislead`, each name goes to another thing of its kind. */
export function shuffled(network: LutNetwork, random: Random, mislead = true): LutNetwork {
  const inputOrder = random.shuffle(range(network.inputs.length));
  const flipFlopOrder = random.shuffle(range(network.flipFlops.length));
  const renumbered: number[] = [];
  for (const [place, i] of inputOrder.entries()) renumbered[i] = place;
  for (const [place, i] of flipFlopOrder.entries()) renumbered[inputOrder.length + i] = inputOrder.length + place;
  const luts = reorderLuts(network, renumbered, random);
  const { flipFlops, outputs } = mapBoundary(network, (signal) => renumbered[signal]);
  const rename = <T extends { name: string }>(items: T[], old: readonly T[]) =>
    mislead ? items.map((item, i) => ({ ...item, name: old[i].name })) : items;
  return {
    name: network.name,
    inputs: mislead ? network.inputs : inputOrder.map((i) => network.inputs[i]),
    flipFlops: rename(
      flipFlopOrder.map((i) => flipFlops[i]),
      network.flipFlops,
    ),
    outputs: rename(random.shuffle([...outputs]), network.outputs),
    luts: rename(luts, network.luts),
  };
}

export type Edit = 'bit' | 'input' | 'add' | 'remove';

/** Edits `count` LUTs. Those that remain keep their names. */
export function edited(network: LutNetwork, random: Random, count: number, edits: readonly Edit[]): LutNetwork {
  const first = firstLutSignal(network);
  const eligible = range(network.luts.length).filter((i) => network.luts[i].inputs.length > 1);
  const chosen = new Set(random.shuffle(eligible).slice(0, count));
  const renumbered = range(first);
  const luts: Lut[] = [];
  const registered = new Set(network.flipFlops.map(({ data }) => data));
  network.luts.forEach(({ name, inputs: read, table: stored }, i) => {
    const inputs = read.map((signal) => renumbered[signal]);
    let table = stored;
    if (chosen.has(i)) {
      const edit = edits[random.below(edits.length)];
      const pin = random.below(inputs.length);
      const pick = random.below(first + i);
      const other = renumbered[registered.has(pick) ? random.below(first) : pick];
      const address = random.below(1 << inputs.length);
      if (edit === 'bit') table = tabulate(inputs.length, (at) => bitAt(stored, at) ^ Number(at === address));
      if (edit === 'input') inputs[pin] = other;
      if (edit === 'remove') table = Uint32Array.of(0b10);
      if (edit === 'remove') inputs.length = 1;
      if (edit === 'add') {
        luts.push({ name: `added${i}`, inputs: [inputs[pin], other], table: Uint32Array.of(0b0110) });
        inputs[pin] = first + luts.length - 1;
      }
    }
    renumbered.push(first + luts.length);
    luts.push({ name, inputs, table });
  });
  return formElements({ ...mapBoundary(network, (signal) => renumbered[signal]), luts });
}

/** The addresses of a LUT that no values of its drivers' own inputs can produce. */
function impossibleAddresses(network: LutNetwork, { inputs }: Lut): Set<number> {
  const drivers = inputs.map((signal) => network.luts[signal - firstLutSignal(network)] as Lut | undefined);
  const leaves = [...new Set(inputs.flatMap((signal, pin) => drivers[pin]?.inputs ?? [signal]))];
  if (leaves.length > 9) return new Set();
  const impossible = new Set(range(1 << inputs.length));
  for (let values = 0; values < 1 << leaves.length; values++) {
    const leaf = (signal: number) => (values >> leaves.indexOf(signal)) & 1;
    const value = (lut: Lut) =>
      bitAt(
        lut.table,
        lut.inputs.reduce((sum, s, pin) => sum | (leaf(s) << pin), 0),
      );
    impossible.delete(drivers.reduce((sum, lut, pin) => sum | ((lut ? value(lut) : leaf(inputs[pin])) << pin), 0));
  }
  return impossible;
}

/** As a configuration may hold it: signals complemented at random, and noise at impossible addresses. */
export function asReadBack(network: LutNetwork, random: Random): LutNetwork {
  const first = firstLutSignal(network);
  const flip = range(signalCount(network)).map((signal) => (signal < network.inputs.length ? 0 : random.below(2)));
  for (const { driver } of network.outputs) flip[driver] = 0;
  for (const { clock } of network.flipFlops) if (clock !== undefined) flip[clock] = 0;
  for (const [i, { data }] of network.flipFlops.entries()) flip[data] = flip[network.inputs.length + i];
  const luts = network.luts.map((lut, i) => {
    const pins = range(lut.inputs.length);
    const impossible = impossibleAddresses(network, lut);
    const noisy = tabulate(pins.length, (at) => (impossible.has(at) ? random.below(2) : bitAt(lut.table, at)));
    const inverted = pins.reduce((sum, pin) => sum | (flip[lut.inputs[pin]] << pin), 0);
    const table = rewire(noisy, pins, pins.length, inverted);
    return { name: `site${i}`, inputs: lut.inputs, table: flip[first + i] ? complement(table, pins.length) : table };
  });
  const flipFlops = network.flipFlops.map((each) => ({ ...each, start: (each.start ^ flip[each.data]) as 0 | 1 }));
  return { ...network, flipFlops, luts };
}

/** Two circuits side by side. The second's first `sharedInputs` inputs are wired to the first's. */
export function sideBySide(one: LutNetwork, other: LutNetwork, sharedInputs = 0): LutNetwork {
  const inputCount = one.inputs.length + other.inputs.length - sharedInputs;
  const first = inputCount + one.flipFlops.length + other.flipFlops.length;
  const [left, right] = [one, other].map((part, second) => {
    const move = (signal: number) => {
      if (signal >= firstLutSignal(part)) return first + second * one.luts.length + signal - firstLutSignal(part);
      if (signal >= part.inputs.length) return inputCount + second * one.flipFlops.length + signal - part.inputs.length;
      return second && signal >= sharedInputs ? one.inputs.length + signal - sharedInputs : signal;
    };
    return { ...mapBoundary(part, move), luts: part.luts.map((lut) => ({ ...lut, inputs: lut.inputs.map(move) })) };
  });
  const numbered = <T>(prefix: string, items: T[]) => items.map((item, i) => ({ ...item, name: prefix + i }));
  return {
    name: one.name,
    inputs: range(inputCount).map((i) => `i${i}`),
    flipFlops: numbered('q', [...left.flipFlops, ...right.flipFlops]),
    outputs: numbered('o', [...left.outputs, ...right.outputs]),
    luts: numbered('n', [...left.luts, ...right.luts]),
  };
}

/** What a match leaves to do for B. It throws if the match is not one to one and between things of a kind. */
export function differences(a: LutNetwork, b: LutNetwork, { signal, output }: NetworkMatch) {
  const kindIn = (network: LutNetwork, s: number) =>
    Number(s >= network.inputs.length) + Number(s >= firstLutSignal(network));
  for (const partners of [signal, output].map((all) => all.filter((partner) => partner >= 0))) {
    if (new Set(partners).size < partners.length) throw new Error('not one to one');
  }
  if (signal.some((partner, s) => partner >= 0 && kindIn(a, partner) !== kindIn(b, s))) throw new Error('kinds differ');
  const counts = { unmatchedLuts: 0, edges: 0, tables: 0 };
  b.luts.forEach(({ inputs, table }, i) => {
    const old = a.luts[signal[firstLutSignal(b) + i] - firstLutSignal(a)] as Lut | undefined;
    const pins = inputs.map((input) => old?.inputs.indexOf(signal[input]) ?? -1);
    counts.edges += pins.filter((pin) => pin < 0).length;
    if (old === undefined) counts.unmatchedLuts++;
    else if (!pins.includes(-1) && !sameTable(rewire(table, pins, old.inputs.length), old.table)) counts.tables++;
  });
  b.flipFlops.forEach(({ data, clock, start, edge }, i) => {
    const old = a.flipFlops[signal[b.inputs.length + i] - a.inputs.length];
    if ((old?.data ?? -1) !== signal[data]) throw new Error('a flip-flop is parted from its LUT');
    if (old === undefined) return;
    if (old.clock !== (clock === undefined ? undefined : signal[clock])) counts.edges++;
    if (old.start !== start || old.edge !== edge) counts.tables++;
  });
  counts.edges += b.outputs.filter(({ driver }, i) => a.outputs[output[i]]?.driver !== signal[driver]).length;
  return counts;
}

/** The match that names give: the truth, where an edit has kept them. */
export function matchByName(a: LutNetwork, b: LutNetwork): NetworkMatch {
  const names = ({ inputs, flipFlops, luts }: LutNetwork) => [
    ...inputs,
    ...flipFlops.map(({ name }) => name),
    ...luts.map(({ name }) => name),
  ];
  const inA = new Map(names(a).map((name, signal) => [name, signal]));
  const signal = Int32Array.from(names(b), (name) => inA.get(name) ?? -1);
  const registered = new Set(a.flipFlops.map(({ data }) => data));
  for (const [s, partner] of signal.entries()) if (registered.has(partner)) signal[s] = -1;
  for (const [i, { data }] of b.flipFlops.entries()) signal[data] = a.flipFlops[i].data;
  return { signal, output: Int32Array.from(b.outputs, (_, i) => i) };
}

/** Random 2- to 4-input LUTs that are all in use: each reads the one before it and others a little further back. */
export function layeredNetwork(random: Random, lutCount: number): LutNetwork {
  const first = 8;
  const luts = range(lutCount).map((i) => {
    const back = () => first + i - 1 - random.below(Math.min(first + i, 30));
    const inputs = [...new Set([first + i - 1, first + i - 2 - random.below(6), back(), back()])];
    return { name: `n${i}`, inputs, table: tabulate(inputs.length, () => random.below(2)) };
  });
  const outputs = range(3).map((i) => ({ name: `out${i}`, driver: first + lutCount - 1 - i }));
  return { name: 'layered', inputs: range(first).map((i) => `in${i}`), flipFlops: [], outputs, luts };
}
