import { estimateMemory } from '../devices/fabric/memory.ts';
import type { Hooks } from './jobs.ts';
import type { CompileOptions } from './options.ts';

/** A fabric that takes less is not worth a word. */
const NOTABLE_BYTES = 500e6;

/** What a large grid will cost, as a sentence. */
export function memoryWarning(
  { architecture, grid, channelWidth }: Pick<CompileOptions, 'architecture' | 'grid' | 'channelWidth'>,
  designCount: number,
): string | undefined {
  if (grid === undefined) return undefined;
  const { switches, bytes } = estimateMemory(architecture, grid, channelWidth, designCount);
  if (bytes < NOTABLE_BYTES) return undefined;
  const size = `${channelWidth === undefined ? 'at least ' : ''}${(switches / 1e6).toFixed(1)} million switches`;
  const memory = `about ${(bytes / 1e9).toFixed(1)} GB of memory or more`;
  return `A grid of ${grid} has ${size}, and will take ${memory}. Half the grid takes a quarter of that.`;
}

export function warnOfMemory(options: CompileOptions, designCount: number, hooks: Hooks): void {
  const warning = memoryWarning(options, designCount);
  if (warning !== undefined) hooks.onWarning?.(warning);
}
