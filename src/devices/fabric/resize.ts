import type { Architecture } from './architecture.ts';

/**
 * An architecture with other LUTs or clusters. Its clusters get K(N + 1) / 2 inputs, the usual rule of
 * thumb; pins that its LUTs did not have are as slow as the last that they had.
 */
export function withLogicSize(base: Architecture, lutSize: number, clusterSize: number): Architecture {
  if (lutSize === base.lutSize && clusterSize === base.clusterSize) return base;
  const { lutPins } = base.delaysNs;
  return {
    ...base,
    lutSize,
    clusterSize,
    clusterInputs: Math.ceil((lutSize * (clusterSize + 1)) / 2),
    delaysNs: {
      ...base.delaysNs,
      lutPins: Array.from({ length: lutSize }, (_, pin) => lutPins[Math.min(pin, lutPins.length - 1)]),
    },
  };
}

/** As `withLogicSize`, under a name that says what was changed. A size that is left out stays. */
export function resized(base: Architecture, lutSize = base.lutSize, clusterSize = base.clusterSize): Architecture {
  const changed = withLogicSize(base, lutSize, clusterSize);
  // A configuration has room for a name of 100 characters.
  return changed === base ? base : { ...changed, name: `${base.name.slice(0, 80)} (K=${lutSize}, N=${clusterSize})` };
}
