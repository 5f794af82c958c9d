/** One device for each way in which a select is stored: binary, a bit for each switch, and scrambled. */
import type { Device } from '../../src/core/device/device.ts';
import type { Family } from '../../src/core/device/family.ts';
import type { Random } from '../../src/core/support/random.ts';
import { FABRIC_FAMILY } from '../../src/devices/fabric/bits/family.ts';
import { Fabric } from '../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { ODD_FAMILY, oddDevice } from './odd-device.ts';

export const SMALL_DEVICES: { name: string; device: Device; family: Family }[] = [
  ...[PRESETS.k4n4, PRESETS.classic].map((architecture) => ({
    name: architecture.name,
    device: new Fabric({ architecture, grid: 2, channelWidth: 6 }),
    family: FABRIC_FAMILY,
  })),
  { name: 'the odd device', device: oddDevice(), family: ODD_FAMILY },
];

export function largestValue({ graph, fields }: Device, field: number): number {
  return field < graph.nodeCount ? graph.faninCount(field) : 2 ** fields.width[field] - 1;
}

export function randomValues(device: Device, random: Random): Int32Array {
  return Int32Array.from(device.fields.width, (_, field) => random.below(largestValue(device, field) + 1));
}

/** Two designs, and every flip between them counts alike. */
export const FLIPS = {
  objective: 'flips',
  pairWeights: [
    [0, 1],
    [1, 0],
  ],
  keepsUnused: true,
} as const;
