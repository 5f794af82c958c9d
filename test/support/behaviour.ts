/** What a circuit does over time, by our reading of it and by Icarus's reading of its Verilog. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Aig } from '../../src/core/logic/aig.ts';
import { simulateAig } from '../../src/core/logic/simulate.ts';
import { Random } from '../../src/core/support/random.ts';
import { runIcarus } from './icarus.ts';
import { scratchFolder } from './outside.ts';

/** A value for each input, by name. Those left out are 0. */
export type Step = ReadonlyMap<string, number>;

const CLOCK = 'clk';

/** Three steps a cycle: new random inputs, the clock's rise and its fall. Resets, known by name, are rarely active. */
export function randomSteps(inputs: readonly string[], cycles: number, clock = CLOCK): Step[] {
  const random = new Random(1);
  const draw = (name: string): number =>
    /^reset/.test(name) ? Number((random.below(40) === 0) !== name.endsWith('_n')) : random.below(2);
  return Array.from({ length: cycles }, () => inputs.map((name): [string, number] => [name, draw(name)])).flatMap(
    (values) => [0, 1, 0].map((level) => new Map(values).set(clock, level)),
  );
}

/** A first step with every input but the clock and resets inverted. Until an input changes, a simulator runs no `always @*`. */
export function withWakingStep(steps: readonly Step[], clock = CLOCK): Step[] {
  const wake = (name: string, value: number): number =>
    /^reset/.test(name) ? Number(name.endsWith('_n')) : name === clock ? value : value ^ 1;
  return [new Map(Array.from(steps[0], ([name, value]) => [name, wake(name, value)])), ...steps];
}

/** The values of `outputs` after each step. Flip-flops that name no clock follow `clock`. */
export function trace(aig: Aig, outputs: readonly string[], steps: readonly Step[], clock = CLOCK): string[] {
  let state: number[] = aig.flipFlops.map(({ start }) => start);
  const settle = (step: Step) => simulateAig(aig, [...aig.inputs.map((name) => step.get(name) ?? 0), ...state]);
  const positions = outputs.map((name) => aig.outputs.findIndex((output) => output.name === name));
  if (positions.includes(-1)) throw new Error(`the output ${outputs[positions.indexOf(-1)]} is missing`);
  let [last, before] = [steps[0], settle(steps[0])];
  return steps.map((step) => {
    const after = settle(step);
    state = before.flipFlops.map(({ data, edge, clock: was }, i) => {
      const [from, to] = [was ?? last.get(clock) ?? 0, after.flipFlops[i].clock ?? step.get(clock) ?? 0];
      return (from & 1) !== (to & 1) && (to & 1) === Number(edge === 'rising') ? data & 1 : state[i];
    });
    [last, before] = [step, settle(step)];
    return positions.map((position) => before.outputs[position].driver & 1).join('');
  });
}

/** As `trace`. Ports are reached bit by bit under our names for them, so a wrong index shows. */
export function icarusTrace(
  sources: Record<string, string>,
  instance: string,
  aig: Aig,
  steps: readonly Step[],
): string[] {
  const { inputs } = aig;
  const word = (step: Step): string => `${inputs.length}'b${inputs.map((name) => step.get(name) ?? 0).join('')}`;
  const testbench = `module testbench;
  reg [0:${inputs.length - 1}] v = ${word(steps[0])};
  ${instance} dut();
  ${inputs.map((name, i) => `assign dut.${name} = v[${i}];`).join('\n')}
  task step(input [0:${inputs.length - 1}] next);
    begin #1 v = next; #1 $display("%b", {${aig.outputs.map(({ name }) => `dut.${name}`)}}); end
  endtask
  initial begin ${steps.map((step) => `step(${word(step)});`).join('\n')} end
endmodule`;
  // Left to itself, Icarus widens expressions with unsized operands beyond what the standard says.
  const printed = runIcarus(
    { ...sources, 'testbench.v': testbench },
    '-g2012',
    '-gstrict-expr-width',
    '-s',
    'testbench',
  );
  // The rest are its warnings.
  return printed.filter((line) => /^[01xz]+$/.test(line));
}

/** Runs the Yosys that is on PATH over Verilog, and returns the files called `written`, by name. */
export function yosysWrites(verilog: string, script: string, written: readonly string[]): Record<string, Buffer> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'design.v'), verilog);
  execFileSync('yosys', ['-q', '-p', `read_verilog -sv design.v; ${script}`], { cwd, stdio: 'pipe' });
  return Object.fromEntries(written.map((name) => [name, readFileSync(join(cwd, name))]));
}
