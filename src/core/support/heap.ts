/** A binary min-heap of whole numbers under number keys. It allocates only to grow. */
export class MinHeap {
  size = 0;
  private keys = new Float64Array(1024);
  private items = new Int32Array(1024);

  get leastKey(): number {
    return this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    if (this.size === this.items.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      // Past the end lies the item being sifted, so the comparison needs no bound.
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = items[size];
    return least;
  }

  private grow(): void {
    const { keys, items } = this;
    this.keys = new Float64Array(2 * this.size);
    this.items = new Int32Array(2 * this.size);
    this.keys.set(keys);
    this.items.set(items);
  }
}
