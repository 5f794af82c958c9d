/**
 * Generates the logic blocks that a task's cells might be mapped to. Figure 3 of Rullmann and Merker, "A
 * Reconfiguration Aware Circuit Mapper for FPGAs", 2007. Behind a full crossbar any cell can take any slot and any
 * net any input, so one block here stands for all the variants that differ only in those.
 */

import type { BlockId, NetId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';

/** Some elements that fit one cluster, or one pad. */
export interface LogicBlock {
  /** In rising order. */
  readonly cells: readonly BlockId[];
  /** The net edges that stay inside. */
  readonly local: number;
  /** The net edges that come in on a pin that another already takes. */
  readonly merged: number;
}

export function externalNets({ inputStart, outputStart, netOf }: Netlist, cells: readonly BlockId[]): Set<NetId> {
  const nets = new Set<NetId>();
  for (const cell of cells)
    for (let edge = inputStart[cell]; edge < inputStart[cell + 1]; edge++) nets.add(netOf[edge]);
  for (const cell of cells) nets.delete(outputStart[cell]);
  return nets;
}

function sharesOneClock({ domainOf }: Netlist, cells: readonly BlockId[]): boolean {
  const domains = cells.map((cell) => domainOf[cell]).filter((domain) => domain !== NONE);
  return domains.every((domain) => domain === domains[0]);
}

export function fitsCluster(task: Netlist, architecture: Architecture, cells: readonly BlockId[]): boolean {
  return (
    cells.length <= architecture.clusterSize &&
    sharesOneClock(task, cells) &&
    externalNets(task, cells).size <= architecture.clusterInputs
  );
}

export function logicBlockOf(task: Netlist, cells: readonly BlockId[]): LogicBlock {
  const drivers = cells.flatMap((cell) => [
    ...task.driverOf.subarray(task.inputStart[cell], task.inputStart[cell + 1]),
  ]);
  const local = drivers.filter((driver) => cells.includes(driver)).length;
  return {
    cells: cells.toSorted((a, b) => a - b),
    local,
    merged: drivers.length - local - externalNets(task, cells).size,
  };
}

/** Block `i` is cell `i` alone, the front of its list of routable blocks. The backs of those lists follow. */
export function generateLogicBlocks(task: Netlist, architecture: Architecture): LogicBlock[] {
  const blocks = Array.from({ length: task.blockCount }, (_, cell) => logicBlockOf(task, [cell]));
  const seen = new Set<string>();
  for (let initial = 0; initial < task.elementCount; initial++) {
    const block = logicBlockOf(task, lastRoutable(task, architecture, initial));
    const key = block.cells.join();
    if (block.cells.length > 1 && !seen.has(key)) blocks.push(block);
    seen.add(key);
  }
  return blocks;
}

/** Every cell in the queue is connected to one in the block, and so adds a local route. */
function lastRoutable(task: Netlist, architecture: Architecture, initial: BlockId): BlockId[] {
  const { inputStart, driverOf, fanoutStart, fanout, readerOf, elementCount } = task;
  // No cell is queued twice, which is the paper's black list.
  const queue = new Set([initial]);
  const cells: BlockId[] = [];
  let routable = 1;
  for (const cell of queue) {
    if (cells.length === architecture.clusterSize) break;
    if (cell >= elementCount || !sharesOneClock(task, [...cells, cell])) continue;
    cells.push(cell);
    if (fitsCluster(task, architecture, cells)) routable = cells.length;
    for (let edge = inputStart[cell]; edge < inputStart[cell + 1]; edge++) queue.add(driverOf[edge]);
    // More loads than these could not all be reached before the block is full.
    const end = Math.min(fanoutStart[cell + 1], fanoutStart[cell] + 4 * architecture.clusterSize);
    for (let at = fanoutStart[cell]; at < end; at++) queue.add(readerOf[fanout[at]]);
  }
  return cells.slice(0, routable);
}
