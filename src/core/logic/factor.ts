/**
 * Builds a sum of products in factored form, by dividing out its most frequent literal again and again: the literal
 * factoring of Brayton, Rudell, Sangiovanni-Vincentelli and Wang, "MIS: A Multiple-Level Logic Optimization System", 1987.
 */
import type { Literal } from './aig.ts';
import type { AigBuilder } from './aig-builder.ts';

/** How deeply brackets nest, and how many stand side by side. Both keep the time linear in the size of the cover. */
const MOST_NESTING = 6;
const MOST_DIVISORS = 12;

export function buildFactored(builder: AigBuilder, cubes: readonly (readonly Literal[])[], nesting = 0): Literal {
  const terms: Literal[] = [];
  let rest = cubes;
  while (rest.length > 1 && nesting < MOST_NESTING && terms.length < MOST_DIVISORS) {
    const [[divisor, count] = [0, 0]] = [...countLiterals(rest)].sort((a, b) => b[1] - a[1]);
    if (count < 2) break;
    const divisible = rest.filter((cube) => cube.includes(divisor));
    rest = rest.filter((cube) => !cube.includes(divisor));
    const common = new Set([...countLiterals(divisible)].flatMap(([literal, uses]) => (uses === count ? literal : [])));
    const quotient = divisible.map((cube) => cube.filter((literal) => !common.has(literal)));
    terms.push(builder.andAll([...common, buildFactored(builder, quotient, nesting + 1)]));
  }
  return builder.orAll(terms.concat(rest.map((cube) => builder.andAll(cube))));
}

/** In how many cubes each literal appears. */
function countLiterals(cubes: readonly (readonly Literal[])[]): Map<Literal, number> {
  const counts = new Map<Literal, number>();
  for (const cube of cubes) for (const literal of new Set(cube)) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  return counts;
}
