/** The generators of circuits with parameters, and the sizes that they take. Light enough for the page's main thread. */

export interface SizeChoice {
  readonly title: string;
  readonly byDefault: number;
  /** The least and the greatest, or else every size. */
  readonly range?: readonly [number, number];
  readonly only?: readonly number[];
}

export type SizeName = 'width' | 'taps' | 'entries' | 'ports';
export type Sizes = Readonly<Partial<Record<SizeName, number>>>;

export const GENERATORS = {
  multiplexer: { title: '4-to-1 multiplexer', sizes: {} },
  multiplier: { title: 'Multiplier', sizes: { width: { title: 'Bits', byDefault: 8, range: [2, 128] } } },
  fir: {
    title: 'Adaptive FIR filter',
    sizes: {
      width: { title: 'Bits', byDefault: 8, range: [2, 32] },
      taps: { title: 'Taps', byDefault: 4, range: [1, 256] },
    },
  },
  tcam: {
    title: 'Ternary CAM',
    sizes: {
      width: { title: 'Bits', byDefault: 8, range: [2, 128] },
      entries: { title: 'Entries', byDefault: 8, only: [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024] },
    },
  },
  clos: { title: 'Clos network', sizes: { ports: { title: 'Ports', byDefault: 16, only: [4, 16, 64, 256, 1024] } } },
} as const satisfies Record<string, { title: string; sizes: Partial<Record<SizeName, SizeChoice>> }>;

export type GeneratorName = keyof typeof GENERATORS;

export function sizeChoices(name: GeneratorName): [SizeName, SizeChoice][] {
  return Object.entries(GENERATORS[name].sizes) as [SizeName, SizeChoice][];
}

/** What is wrong with a size, to follow its name; undefined if nothing is. */
export function sizeFault({ range, only }: SizeChoice, size: number): string | undefined {
  if (only !== undefined && !only.includes(size)) return `must be one of ${only.join(', ')}`;
  if (range !== undefined && !(Number.isInteger(size) && size >= range[0] && size <= range[1])) {
    return `must be a whole number from ${range[0]} to ${range[1]}`;
  }
  return undefined;
}
