import type { Technology } from '../../core/device/technology.ts';
import { lutPinsNs } from '../../core/device/technology.ts';
import type { TimingAnalyzer } from '../../core/timing/analyzer.ts';

/**
 * For each connection, a mask of the LUT pins that it may take without any path exceeding `limitNs`; undefined
 * if all pins are equally fast. A path's slack is shared among its connections in proportion to their delay, so
 * all of them may use their share at once.
 */
export function fastEnoughPins(
  timing: TimingAnalyzer,
  technology: Technology,
  limitNs: number,
): Uint8Array | undefined {
  const lutPins = lutPinsNs(technology);
  if (lutPins.every((delay) => delay === lutPins[0])) return undefined;
  return timing.pin.map((own, connection) => {
    const pathNs = timing.longestPathNs[connection];
    const share = (timing.delayNs[connection] + lutPins[own]) / pathNs;
    const spareNs = pathNs > 0 ? share * Math.max(0, limitNs - pathNs) : Number.POSITIVE_INFINITY;
    return lutPins.reduce((mask, delay, pin) => (delay - lutPins[own] <= spareNs ? mask | (1 << pin) : mask), 0);
  });
}
