/** Turns whatever a technology cannot hold into logic that does the same. */

import type { Technology } from '../device/technology.ts';
import type { Cell, Circuit, CircuitNetId, FlipFlopCell } from '../netlist/circuit.ts';
import { lutOver } from '../netlist/circuit.ts';

/** `assumptions` has a sentence for each change of behaviour. The new LUTs have up to three inputs. */
export function lowerCircuit(circuit: Circuit, technology: Technology): { circuit: Circuit; assumptions: string[] } {
  const { enablePin, resetPin, canResetAsynchronously, canStartAtOne } = technology.flipFlop;
  const netNames = [...circuit.netNames];
  const cells: Cell[] = [];
  const assumptions: string[] = [];

  const lowerFlipFlop = (flipFlop: FlipFlopCell): void => {
    let { data, enable, reset, start, output } = flipFlop;
    const newNet = (role: string): CircuitNetId => netNames.push(`${netNames[flipFlop.output]}.${role}`) - 1;
    const feed = (role: string, others: CircuitNetId[], valueAt: (...values: number[]) => number): void => {
      const before = data;
      data = newNet(role);
      cells.push(lutOver([before, ...others], data, valueAt));
    };
    const follow = (role: string, others: CircuitNetId[], valueAt: (...values: number[]) => number): void => {
      const after = output;
      output = newNet(role);
      cells.push(lutOver([output, ...others], after, valueAt));
    };
    const lowerEnable = (): void => {
      if (enable !== undefined) feed('enabled', [enable, flipFlop.output], (next, on, old) => (on ? next : old));
      enable = undefined;
    };
    if (reset !== undefined) {
      const { net, value, isAsynchronous } = reset;
      const underReset = (usual: number, isReset: number): number => (isReset ? value : usual);
      // A synchronous reset waits for the enable, so it goes into logic along with that.
      const isHeld = isAsynchronous ? canResetAsynchronously : enable === undefined || enablePin !== undefined;
      if (resetPin === undefined || !isHeld) {
        if (isAsynchronous) {
          assumptions.push(`A reset of ${netNames[output]} is taken to last until the next edge of its clock.`);
          lowerEnable();
          follow('held', [net], underReset);
        }
        feed('reset', [net], underReset);
        reset = undefined;
      }
    }
    if (enablePin === undefined) lowerEnable();
    if (start === 1 && !canStartAtOne) {
      feed('inverted', [], (next) => 1 - next);
      follow('stored', [], (stored) => 1 - stored);
      start = 0;
      reset &&= { ...reset, value: reset.value ? 0 : 1 };
    }
    cells.push({ ...flipFlop, data, enable, reset, start, output });
  };

  for (const cell of circuit.cells) {
    if (cell.kind === 'flipFlop') lowerFlipFlop(cell);
    else if (cell.kind !== 'carry' || technology.carry !== undefined) cells.push(cell);
    else cells.push(lutOver(cell.inputs, cell.output, (a, b, carry) => (a + b + carry) >> 1));
  }
  return { circuit: { ...circuit, netNames, cells }, assumptions };
}
