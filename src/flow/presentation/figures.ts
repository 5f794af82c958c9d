/** Numbers as the page and the command line show them. */
import { format } from 'd3-format';

export const formatCount = format(',');

export function formatCountOf(count: number, thing: string): string {
  return `${formatCount(count)} ${thing}${count === 1 ? '' : 's'}`;
}

/** Rounds off the noise of summing delays. */
export function toFemtoseconds(nanoseconds: number): number {
  return Math.round(nanoseconds * 1e6) / 1e6;
}

/** Reports hold delays to the femtosecond, and one that is worked out again must read the same. */
export function formatNs(nanoseconds: number): string {
  return `${toFemtoseconds(nanoseconds).toFixed(2)} ns`;
}

/** Three figures, in the unit that suits. */
export function formatSeconds(seconds: number): string {
  return seconds === 0 ? '0 s' : `${format('.3~s')(seconds).replace(/[\d.]+/, '$& ')}s`;
}

export function formatSignedPercent(percent: number): string {
  const size = Math.abs(percent).toFixed(1);
  return size === '0.0' ? '0.0%' : `${percent < 0 ? '−' : '+'}${size}%`;
}

/** The change from `before` to `after`. It reads −100% only when nothing is left. */
export function formatChange(before: number, after: number): string {
  if (before === 0) return after === 0 ? '0.0%' : 'from 0';
  const percent = (100 * (after - before)) / before;
  return formatSignedPercent(after > 0 ? Math.max(percent, -99.9) : percent);
}
