/**
 * Turns matched logic blocks into groups, each of which takes one place on the chip, and merges groups until they
 * fit it. The paper packs no unconnected cells, and leaves that to a later step like this one.
 */

import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { externalNets, fitsCluster } from './logic-blocks.ts';
import type { Selection, SelectionProblem } from './selection.ts';

/** For each task, the cells that it has in one cluster or on one pad. */
export type Group = readonly (readonly BlockId[])[];

/** How many readers of a net, and how many unconnected groups, are offered for a merge. It keeps merging linear. */
const MOST_OFFERS = 64;

function union(one: Group, other: Group): Group {
  return one.map((cells, t) => [...cells, ...other[t]]);
}

function sizeOf(group: Group): number {
  return group.reduce((sum, cells) => sum + cells.length, 0);
}

function largestFirst(groups: readonly Group[]): Group[] {
  return groups.toSorted((one, other) => sizeOf(other) - sizeOf(one));
}

function takeApart(group: Group): Group[] {
  return group.flatMap((cells, t) => cells.map((cell) => group.map((_, each) => (each === t ? [cell] : []))));
}

/** The program matches tasks two at a time; a match that would put two blocks of one task in a place is dropped. */
export function groupBlocks({ blocks, pairs }: SelectionProblem, { blockOf, matches }: Selection): Group[] {
  const groupOf = blockOf.map((selected, t) => {
    const alone = (block: number): number[] => blocks.map((_, each) => (each === t ? block : NONE));
    return new Map(Array.from(new Set(selected), (block) => [block, alone(block)]));
  });
  pairs.forEach(({ tasks }, p) => {
    for (const matched of matches[p]) {
      const [one, other] = matched.map((block, side) => groupOf[tasks[side]].get(block) as number[]);
      if (one.some((block, t) => block !== NONE && other[t] !== NONE)) continue;
      other.forEach((block, t) => {
        if (block === NONE) return;
        one[t] = block;
        groupOf[t].set(block, one);
      });
    }
  });
  const distinct = new Set(groupOf.flatMap((ofTask) => [...ofTask.values()]));
  return Array.from(distinct, (group) => group.map((block, t) => (block === NONE ? [] : blocks[t][block].cells)));
}

/** Lays groups of different tasks over each other. No task may have more than `most` blocks. */
export function overlay(groups: readonly Group[], most: number): Group[] {
  const merged: Group[] = [];
  const taskCount = (group: Group): number => group.filter((cells) => cells.length > 0).length;
  const queue = groups.toSorted((one, other) => taskCount(other) - taskCount(one));
  for (const group of queue) {
    const place = merged.findIndex((held) => held.every((cells, t) => cells.length === 0 || group[t].length === 0));
    if (place !== NONE) merged[place] = union(merged[place], group);
    else if (merged.length < most) merged.push(group);
    else {
      const parts = group.map((_, t) => group.map((cells, each) => (each === t ? cells : [])));
      queue.push(...parts.filter((part) => sizeOf(part) > 0));
    }
  }
  return merged;
}

/** Merges no further than it must. Undefined if it cannot get down to `most` groups. */
export function mergeClusters(
  groups: readonly Group[],
  tasks: readonly Netlist[],
  architecture: Architecture,
  most: number,
): Group[] | undefined {
  const fits = (group: Group): boolean => group.every((cells, t) => fitsCluster(tasks[t], architecture, cells));
  const merged = largestFirst(mergeWhole(largestFirst(groups), tasks, fits, most));
  // What is left over gives up its matches, and goes cell by cell wherever there is room.
  let open = [...merged.keys()].slice(0, most);
  for (const single of merged.splice(most).flatMap(takeApart)) {
    const t = single.findIndex((cells) => cells.length > 0);
    open = open.filter((place) => merged[place].some((cells) => cells.length < architecture.clusterSize));
    const place = open.find((each) => fitsCluster(tasks[t], architecture, [...merged[each][t], ...single[t]]));
    if (place === undefined) return undefined;
    merged[place] = union(merged[place], single);
  }
  return merged;
}

/** Fills one group after another with those that share most nets with it. */
function mergeWhole(
  groups: Group[],
  tasks: readonly Netlist[],
  fits: (group: Group) => boolean,
  most: number,
): Group[] {
  const groupOf = tasks.map(({ blockCount }) => new Int32Array(blockCount).fill(NONE));
  for (const [g, group] of groups.entries()) {
    for (const [t, cells] of group.entries()) for (const cell of cells) groupOf[t][cell] = g;
  }
  const waiting = new Set(groups.keys());
  const offersTo = (group: Group): number[] => {
    const shared = new Map<number, number>();
    group.forEach((cells, t) => {
      const { fanoutStart, fanout, readerOf } = tasks[t];
      for (const net of [...cells, ...externalNets(tasks[t], cells)]) {
        const edges = fanout.subarray(fanoutStart[net], Math.min(fanoutStart[net + 1], fanoutStart[net] + MOST_OFFERS));
        for (const g of new Set([net, ...edges.map((edge) => readerOf[edge])].map((cell) => groupOf[t][cell]))) {
          if (waiting.has(g)) shared.set(g, (shared.get(g) ?? 0) + 1);
        }
      }
    });
    return [...shared].sort((one, other) => other[1] - one[1]).map(([g]) => g);
  };
  const merged: Group[] = [];
  let smallest = groups.length - 1;
  for (const seed of waiting) {
    let group = groups[seed];
    waiting.delete(seed);
    while (merged.length + 1 + waiting.size > most) {
      const offers = offersTo(group);
      while (smallest > seed && !waiting.has(smallest)) smallest--;
      for (let g = smallest; g > Math.max(seed, smallest - 4 * MOST_OFFERS); g--) if (waiting.has(g)) offers.push(g);
      const taken = offers.find((g) => fits(union(group, groups[g])));
      if (taken === undefined) break;
      group = union(group, groups[taken]);
      waiting.delete(taken);
    }
    merged.push(group);
  }
  return merged;
}
