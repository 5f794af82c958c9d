/** How few flips it would take to put an element where another design has one, before pins and routes are known. */

import { tableAt } from '../../core/bits/follow.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import { rewire, type TruthTable, tabulate, wordsFor } from '../../core/logic/truth-table.ts';
import type { BlockId, Netlist } from '../../core/netlist/netlist.ts';
import { popCount } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import { Random } from '../../core/support/random.ts';

/** All the pin orders of a 4-LUT, and a sample of a larger one's. */
const MOST_ORDERS = 24;

/** LUTs, each as its table and the mask of the addresses that matter under a few pin orders. */
export class LutForms {
  readonly words: number;
  /** The forms of item `i` are `forms[start[i]]` up to `forms[start[i + 1]]`: table and mask, word by word. */
  readonly start: Int32Array;
  readonly forms: Int32Array;
  readonly registered: Uint8Array;

  private constructor(lutSize: number, items: readonly (readonly number[])[], registered: Uint8Array) {
    this.words = wordsFor(lutSize);
    this.start = new Int32Array(items.length + 1);
    for (const [i, item] of items.entries()) this.start[i + 1] = this.start[i] + item.length;
    this.forms = new Int32Array(this.start[items.length]);
    for (const [i, item] of items.entries()) this.forms.set(item, this.start[i]);
    this.registered = registered;
  }

  /** One item for each element. */
  static ofElements(netlist: Netlist, cares: readonly TruthTable[] | undefined, lutSize: number): LutForms {
    const orders = pinOrders(lutSize);
    const known = new Map<string, number[]>();
    const items = netlist.network.luts.map(({ inputs, table }, element) => {
      const care = cares?.[element] ?? tabulate(inputs.length, () => 1);
      const key = `${inputs.length} ${table} ${care}`;
      const item = known.get(key) ?? distinctForms(table, care, inputs.length, orders);
      known.set(key, item);
      return item;
    });
    return new LutForms(
      lutSize,
      items,
      Uint8Array.from(netlist.flipFlopOf, (flipFlop) => +(flipFlop !== NONE)),
    );
  }

  /** One item for each site of a configuration, exactly as it is. */
  static ofSites(device: Device, values: FieldValues): LutForms {
    const { fields, floorplan } = device;
    const { lutSize } = floorplan.technology;
    const all = tabulate(lutSize, () => 1);
    const items = Array.from({ length: floorplan.siteCount }, (_, site) =>
      interleave(tableAt(device, values, site), all),
    );
    return new LutForms(
      lutSize,
      items,
      Uint8Array.from(items, (_, site) => values[fields.registeredAt[site]]),
    );
  }

  /** The fewest differing bits between any form of `element`, inverted or not, and the first form of another's item. */
  hammingDistance(element: BlockId, other: LutForms, item: number): number {
    const { forms, words } = this;
    const theirs = other.start[item];
    let least = 0x3fff_ffff;
    for (let at = this.start[element], end = this.start[element + 1]; at < end && least > 0; at += 2 * words) {
      let differing = 0;
      let shared = 0;
      for (let word = 0; word < 2 * words; word += 2) {
        const mask = forms[at + word + 1] & other.forms[theirs + word + 1];
        differing += popCount((forms[at + word] ^ other.forms[theirs + word]) & mask);
        shared += popCount(mask);
      }
      least = Math.min(least, differing, shared - differing);
    }
    return least + (this.registered[element] ^ other.registered[item]);
  }
}

function distinctForms(table: TruthTable, care: TruthTable, inputCount: number, orders: readonly number[][]): number[] {
  const lutSize = orders[0].length;
  const forms = new Map<string, number[]>();
  for (const order of orders) {
    const pins = order.slice(0, inputCount);
    const offPins = order.slice(inputCount).reduce((mask, pin) => mask | (1 << pin), 0);
    const reachable = tabulate(lutSize, (address) => (address & offPins) === 0);
    const mask = rewire(care, pins, lutSize).map((word, i) => word & reachable[i]);
    const form = interleave(
      rewire(table, pins, lutSize).map((word, i) => word & mask[i]),
      mask,
    );
    forms.set(form.join(), form);
  }
  return [...forms.values()].flat();
}

function interleave(table: TruthTable, mask: TruthTable): number[] {
  return Array.from(table).flatMap((word, i) => [word | 0, mask[i] | 0]);
}

/** The natural order first. */
function pinOrders(lutSize: number): number[][] {
  const random = new Random(lutSize);
  const order = Array.from({ length: lutSize }, (_, pin) => pin);
  const wanted = Math.min(
    MOST_ORDERS,
    order.reduce((product, pin) => product * (pin + 1), 1),
  );
  const orders = new Map<string, number[]>();
  for (; orders.size < wanted; random.shuffle(order)) orders.set(order.join(), [...order]);
  return [...orders.values()];
}
