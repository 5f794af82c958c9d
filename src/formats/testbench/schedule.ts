/** The tasks of a testbench that drive its clocks, resets and data. */
import type { LutNetwork } from '../../core/logic/network.ts';
import type { InputRole } from './input-roles.ts';
import type { TestbenchSource } from './source-facts.ts';

export const MODULE = 'framewise_testbench';
const DEFAULT_CYCLES = 2000;
/** Cycles before the first reset, where all start values are known. */
const POWER_UP_CYCLES = 32;

export interface RunOptions extends Pick<TestbenchSource, 'assumptions'> {
  readonly cycles?: number;
  readonly seed?: number;
}

/** The inputs of one role are one vector of the testbench. */
export interface Stimuli {
  readonly names: Readonly<Record<'clocks' | 'resets' | 'data', readonly string[]>>;
  /** For each input of the network, and then for the clock that it does not name. */
  readonly bits: readonly string[];
}

export function stimuliOf(inputs: readonly string[], roles: readonly InputRole[]): Stimuli {
  const names = { clocks: [] as string[], resets: [] as string[], data: [] as string[] };
  const bits = inputs.map((name, input) => {
    const role = roles[input];
    const vector = role === 'clock' ? 'clocks' : role === 'data' ? 'data' : 'resets';
    const isLow = role === 'reset-low';
    return `${isLow ? '~' : ''}${vector}[${names[vector].push(isLow ? `${name} (low)` : name) - 1}]`;
  });
  return { names, bits };
}

/** One thing changes at a time, and the outputs are compared after each, so no result hangs on the order of events. */
export function schedule({ flipFlops }: LutNetwork, { names }: Stimuli, options: RunOptions): string[] {
  const { cycles = DEFAULT_CYCLES, seed = 1, assumptions } = options;
  // The readers give this name to what is stored behind an asynchronous control. Any input may be part of that control.
  const holdsData = flipFlops.some(({ name }) => name.includes('$state'));
  const text = `
  localparam CLOCKS = ${names.clocks.length}, RESETS = ${names.resets.length}, DATA = ${names.data.length};
  localparam RESET_CYCLES = RESETS == 0 ? 0 : 8;
  // An asynchronous control is the same in the read-back only if it is held across a clock edge.
  localparam HOLD_DATA = ${holdsData ? 1 : 0};

  // The low bits of $random repeat too soon.
  function integer below(input integer bound);
    below = ($unsigned($random(seed)) >> 8) % bound;
  endfunction

  // Stretches of even bits, of few ones, of few zeros and of few changes, which reach the corners.
  task change_data;
    integer i;
    reg [DATA + 31:0] even, rare;
    begin
      for (i = 0; i < DATA; i = i + 32) begin
        even[i +: 32] = $random(seed);
        rare[i +: 32] = $random(seed) & $random(seed) & $random(seed);
      end
      case (cycle / 32 % 6)
        1: data = rare;
        3: data = ~rare;
        5: data = data ^ rare;
        default: data = even;
      endcase
      settle;
    end
  endtask

  // None in the first half of the run, so that counters get far; then in turns often and seldom.
  task change_resets;
    integer i;
    reg [RESETS:0] next;
    begin
      for (i = 0; i < RESETS; i = i + 1)
        if (cycle < power_up + RESET_CYCLES) next[i] = cycle >= power_up;
        else next[i] = cycle > cycles / 2 && below(cycle / 64 % 2 ? 2 : 16) == 0;
      resets = next;
      settle;
    end
  endtask

  // Each clock pulses at least once. Several take their edges in a random order, and at uneven rates.
  task pulse_clocks;
    integer i, all;
    integer edges [0:CLOCKS];
    begin
      all = 0;
      for (i = 0; i < CLOCKS; i = i + 1) begin
        edges[i] = CLOCKS > 1 && below(4) == 0 ? 4 : 2;
        all = all + edges[i];
      end
      while (all > 0) begin
        i = below(CLOCKS);
        if (edges[i] > 0) begin
          edges[i] = edges[i] - 1;
          all = all - 1;
          clocks = clocks ^ (1'b1 << i);
          settle;
          if (all > 0 && !HOLD_DATA) change_data;
        end
      end
    end
  endtask

  initial begin
    if (!$value$plusargs("cycles=%d", cycles)) cycles = ${Math.trunc(cycles)};
    if (!$value$plusargs("seed=%d", seed)) seed = ${seed | 0};
    if (!$value$plusargs("power_up=%d", power_up)) power_up = ${assumptions?.length === 0 ? POWER_UP_CYCLES : 0};
    if ($test$plusargs("vcd")) begin
      $dumpfile("testbench.vcd");
      $dumpvars(0, source);
      $dumpvars(1, ${MODULE});
    end
    check_widths;
    // The clocks are x until all else has settled. Their first fall is then an edge for both circuits alike.
    settle;
    change_resets;
    change_data;
    powered = 1;
    settle;
    clocks = 0;
    settle;
    for (cycle = 0; cycle < cycles; cycle = cycle + 1) begin
      // Before its first reset a source may hold x, and an "if" makes known values of that.
      comparing = power_up > 0 || cycle >= RESET_CYCLES;
      change_resets;
      change_data;
      pulse_clocks;
    end
    conclude;
  end`;
  return text.split('\n').slice(1);
}
