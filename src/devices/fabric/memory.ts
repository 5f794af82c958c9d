/** The memory that a fabric will take, known before any of it is spent. */
import { type Architecture, type FabricDescription, widthStep } from './architecture.ts';

/** Fitted to the peak resident size of `compile` and `compare` on one LUT, with grids of 70 to 150. */
const BYTES_PER_SWITCH = { 'single-driver': 16, bidirectional: 24 };
const BYTES_PER_ELEMENT = 500;
const BYTES_PER_TABLE_BIT = 5;
/** For each design of a comparison, which holds a price for every choice of a switch or a pin. */
const COMPARING = { switches: 1.3, elements: 3.8 };
/** Even one LUT is given about so many tracks. */
const FEWEST_TRACKS = 6;

export function estimateSwitches({ architecture, grid, channelWidth }: FabricDescription): number {
  const { fc, clusterInputs, clusterSize } = architecture;
  const switchesPerTrack =
    12 / widthStep(architecture) + fc.clusterInput * clusterInputs + fc.clusterOutput * clusterSize;
  return Math.round((grid + 1) * (grid + 1) * channelWidth * switchesPerTrack);
}

/** The least that so many designs take, however small they are. */
export function estimateMemory(
  architecture: Architecture,
  grid: number,
  channelWidth: number | undefined,
  designCount: number,
): { readonly switches: number; readonly bytes: number } {
  const switches = estimateSwitches({ architecture, grid, channelWidth: channelWidth ?? FEWEST_TRACKS });
  const routing = switches * BYTES_PER_SWITCH[architecture.wireDirection];
  const elements = grid * grid * architecture.clusterSize;
  const logic = elements * (BYTES_PER_ELEMENT + BYTES_PER_TABLE_BIT * (1 << architecture.lutSize));
  const compared = designCount * (COMPARING.switches * routing + COMPARING.elements * logic);
  return { switches, bytes: designCount > 1 ? compared : routing + logic };
}
