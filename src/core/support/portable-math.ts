/**
 * Transcendental functions built from the four operations that IEEE 754 fixes exactly. `Math.exp`, `Math.log`
 * and `Math.pow` round differently between JavaScript engines, which would change a seeded run's bits.
 */

/** The natural logarithm of a positive number. */
export function log(value: number): number {
  if (!(value > 0)) return Number.NEGATIVE_INFINITY;
  if (value === Number.POSITIVE_INFINITY) return value;
  let mantissa = value;
  let exponent = 0;
  for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
  const z = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let n = 19; n >= 1; n -= 2) series = series * z * z + 1 / n;
  return 2 * z * series + exponent * Math.LN2;
}

export function exp(value: number): number {
  if (value < -700) return 0;
  if (value > 700) return Number.POSITIVE_INFINITY;
  const twos = Math.round(value / Math.LN2);
  const rest = value - twos * Math.LN2;
  let series = 1;
  for (let n = 13; n >= 1; n--) series = 1 + (series * rest) / n;
  return twos >= 0 ? series * wholePower(2, twos) : series / wholePower(2, -twos);
}

/** `base` to any power, for a base that is not negative. */
export function power(base: number, exponent: number): number {
  if (Number.isInteger(exponent) && exponent >= 0) return wholePower(base, exponent);
  return base === 0 ? 0 : exp(exponent * log(base));
}

/** `base` to a whole, non-negative power. */
export function wholePower(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; rest >>= 1, square *= square) {
    if (rest & 1) result *= square;
  }
  return result;
}
