/** Random circuits with every kind of cell, and a simulator that shares no more than `dependsOn` with the engine. */
import { dependsOn } from '../../src/core/logic/truth-table.ts';
import type { Cell, Circuit, FlipFlopCell } from '../../src/core/netlist/circuit.ts';
import { Random } from '../../src/core/support/random.ts';
import { upTo } from '../../src/core/support/up-to.ts';

export const INPUTS = ['clock', 'reset', 'i0', 'i1', 'i2', 'i3'];

/** Registers of every kind, adders whose sums and carries are read all over, and a hard block. */
export function randomCircuit(seed: number, { hasHardBlock = true } = {}): Circuit {
  const random = new Random(seed);
  const netNames: string[] = [];
  const cells: Cell[] = [];
  const net = (name = `n${netNames.length}`) => netNames.push(name) - 1;
  const [clock, reset, ...signals] = INPUTS.map((name) => {
    cells.push({ kind: 'pad', name, type: 'pad', inputs: {}, outputs: { in: net(name) }, settings: {} });
    return netNames.length - 1;
  });
  const any = () => signals[random.below(signals.length)];
  const lut = (inputs: number[], table = random.below(1 << (1 << inputs.length))) => {
    cells.push({ kind: 'lut', inputs, table: Uint32Array.of(table), output: net() });
    return netNames.length - 1;
  };
  const states = upTo(8).map((i) => net(`q${i}`));
  const hard = hasHardBlock ? [net(), net()] : [];
  const enable = signals[0];
  signals.push(...states, ...hard);
  const sums: number[] = [];
  for (const length of [2 + random.below(5), 1 + random.below(3)]) {
    for (let i = 0; i < 4; i++) signals.push(lut(upTo(1 + random.below(4)).map(any)));
    let carry = random.below(2) ? any() : lut([], random.below(2));
    for (let i = 0; i < length; i++) {
      const [a, b] = [any(), any()];
      sums.push(lut([a, b, carry], 0b1001_0110));
      cells.push({ kind: 'carry', inputs: [a, b, carry], output: net() });
      carry = netNames.length - 1;
      if (i === length - 1 || random.below(5) === 0) signals.push(carry);
    }
  }
  states.forEach((output, i) => {
    const value = random.below(2) as 0 | 1;
    cells.push({
      ...{ kind: 'flipFlop', data: sums[i] ?? any(), clock, output, start: random.below(2) as 0 | 1 },
      edge: i === 7 ? 'falling' : 'rising',
      enable: random.below(2) ? enable : undefined,
      reset: random.below(3) ? { net: reset, value, isAsynchronous: random.below(2) === 1 } : undefined,
    });
  });
  if (hasHardBlock) {
    const [inputs, outputs] = [
      { a: any(), b: any(), clock },
      { low: hard[0], high: hard[1] },
    ];
    cells.push({ kind: 'hard', name: 'sum', type: 'adder', inputs, outputs, settings: {} });
  }
  [lut(states.slice(0, 4), 0x6996), lut(states.slice(4), 0x6996), signals.at(-1) as number, any(), ...hard].forEach(
    (out, i) => {
      cells.push({ kind: 'pad', name: `o${i}`, type: 'pad', inputs: { out }, outputs: {}, settings: {} });
    },
  );
  return { name: `cells${seed}`, netNames, cells: random.shuffle(cells) };
}

/**
 * The outputs by name, before and after each edge of the clock, under seeded inputs that change between edges. With
 * `holdsResets`, the input `reset` changes only just after a rising edge and a falling one.
 */
export function simulateCircuit({ cells }: Circuit, { steps = 60, holdsResets = false } = {}): string[] {
  const random = new Random(7);
  const driverOf = new Map<number, Cell>();
  for (const cell of cells)
    for (const net of 'outputs' in cell ? Object.values(cell.outputs) : [cell.output]) driverOf.set(net, cell);
  const held = new Map<number, number>();
  const inputs: Record<string, number> = { clock: 0, reset: 0 };
  let known = new Map<number, number>();
  const isInReset = ({ reset }: FlipFlopCell) => reset !== undefined && read(reset.net) === 1;
  const compute = (net: number, cell: Cell): number => {
    if (cell.kind === 'lut') {
      // A pin that the table ignores is not read: it may be on a loop.
      const bitOf = (each: number, i: number) => (dependsOn(cell.table, cell.inputs.length, i) ? read(each) << i : 0);
      return (cell.table[0] >> cell.inputs.reduce((sum, each, i) => sum | bitOf(each, i), 0)) & 1;
    }
    if (cell.kind === 'carry') return +(cell.inputs.filter(read).length >= 2);
    if (cell.kind !== 'flipFlop') return cell.kind === 'pad' ? inputs[cell.name] : (held.get(net) ?? 0);
    return cell.reset?.isAsynchronous && isInReset(cell) ? cell.reset.value : (held.get(net) ?? cell.start);
  };
  const read = (net: number): number =>
    known.get(net) ?? (known.set(net, compute(net, driverOf.get(net) as Cell)).get(net) as number);
  const trace: string[] = [];
  const observe = () => {
    known = new Map();
    for (const cell of cells) if (cell.kind === 'flipFlop') held.set(cell.output, read(cell.output));
    trace.push(
      `${cells.flatMap((cell) => (cell.kind === 'pad' && 'out' in cell.inputs ? `${cell.name}=${read(cell.inputs.out)}` : [])).sort()}`,
    );
  };
  for (let step = 0; step < steps; step++) {
    for (const name of INPUTS.slice(2)) inputs[name] = random.below(2);
    if (!holdsResets || step % 2 === 0) inputs.reset = +(random.below(5) === 0);
    observe();
    const next = new Map<number, number>();
    const clockOf = (cell: Cell) =>
      cell.kind === 'flipFlop' ? cell.clock : cell.kind === 'hard' ? cell.inputs.clock : undefined;
    const taken = cells.flatMap((cell) => {
      const clock = clockOf(cell);
      if (clock === undefined) return [];
      if (cell.kind === 'hard') {
        const sum = read(cell.inputs.a) + read(cell.inputs.b);
        next.set(cell.outputs.low, sum & 1).set(cell.outputs.high, sum >> 1);
        return Object.values(cell.outputs).map((net) => ({ net, clock, was: read(clock), level: 1 }));
      }
      if (cell.kind !== 'flipFlop' || (cell.enable !== undefined && !read(cell.enable))) return [];
      next.set(cell.output, cell.reset && isInReset(cell) ? cell.reset.value : read(cell.data));
      return { net: cell.output, clock, was: read(clock), level: +(cell.edge === 'rising') };
    });
    inputs.clock ^= 1;
    known = new Map();
    const edges = taken.filter(({ clock, was, level }) => was !== level && read(clock) === level);
    for (const { net } of edges) held.set(net, next.get(net) as number);
    observe();
  }
  return trace;
}
