/** Hands out names that differ from each other, in constant time each. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly lastSuffix = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** `wanted` if it is free, and otherwise `wanted_2`, `wanted_3`, … */
  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name)) {
      const suffix = (this.lastSuffix.get(wanted) ?? 1) + 1;
      this.lastSuffix.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}
