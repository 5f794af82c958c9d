import type { Architecture } from './architecture.ts';

const k4n10: Architecture = {
  name: 'k4n10',
  lutSize: 4,
  clusterSize: 10,
  clusterInputs: 22,
  padsPerTile: 8,
  wireLength: 4,
  wireDirection: 'single-driver',
  switchPattern: 'wilton',
  fc: { clusterInput: 0.2, clusterOutput: 0.15, toPad: 0.2, fromPad: 0.15 },
  delaysNs: {
    wire: 0.13,
    inputPin: 0.075,
    crossbarFromInput: 0.09,
    crossbarFromElement: 0.075,
    lutPins: [0.18, 0.18, 0.18, 0.18],
    lutToOutput: 0.03,
    clockToOutput: 0.155,
    setup: 0.065,
    inputPad: 0.04,
    outputPad: 0.015,
  },
  frameLayout: 'sliced',
  frameRows: 0,
  fcRounding: 'port',
};

/** The figures of the VTR project's 40 nm architecture with 6-LUTs. */
const k6n10: Architecture = {
  ...k4n10,
  name: 'k6n10',
  lutSize: 6,
  clusterInputs: 40,
  fc: { clusterInput: 0.15, clusterOutput: 0.15, toPad: 0.15, fromPad: 0.15 },
  delaysNs: {
    wire: 0.14438,
    inputPin: 0.07247,
    crossbarFromInput: 0.095,
    crossbarFromElement: 0.075,
    lutPins: [0.082, 0.173, 0.261, 0.263, 0.398, 0.397],
    lutToOutput: 0.025,
    clockToOutput: 0.169,
    setup: 0.066,
    inputPad: 0.04243,
    outputPad: 0.01394,
  },
};

/** The figures of the VTR project's 90 nm architecture with small clusters and short wires. */
const k4n4: Architecture = {
  ...k4n10,
  name: 'k4n4',
  clusterSize: 4,
  clusterInputs: 10,
  padsPerTile: 3,
  wireLength: 1,
  fc: { clusterInput: 0.15, clusterOutput: 0.25, toPad: 1, fromPad: 0.25 },
  delaysNs: {
    wire: 0.06244,
    inputPin: 0.08045,
    crossbarFromInput: 0.05735,
    crossbarFromElement: 0.05428,
    lutPins: [0.2253, 0.2253, 0.2253, 0.2253],
    lutToOutput: 0,
    clockToOutput: 0.1426,
    setup: 0.216,
    inputPad: 0.09492,
    outputPad: 0.02675,
  },
};

/** The fabric of the older papers: one LUT a tile, and every pin on every track. */
const classic: Architecture = {
  ...k4n10,
  name: 'classic',
  clusterSize: 1,
  clusterInputs: 4,
  padsPerTile: 2,
  wireLength: 1,
  wireDirection: 'bidirectional',
  switchPattern: 'subset',
  fc: { clusterInput: 1, clusterOutput: 1, toPad: 1, fromPad: 1 },
};

export const PRESETS = { k4n10, k6n10, k4n4, classic } as const;

export type PresetName = keyof typeof PRESETS;

export function isPresetName(name: string): name is PresetName {
  return Object.hasOwn(PRESETS, name);
}
