import type { BitKind } from './fields.ts';

export const BIT_KIND_LABELS: Record<BitKind, string> = {
  lut: 'LUT tables',
  crossbar: 'Crossbars',
  flipFlop: 'Flip-flops',
  clusterInput: 'Cluster inputs',
  switchBox: 'Switch boxes',
  pad: 'Pads',
  clock: 'Clocks',
};
