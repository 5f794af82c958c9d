/** One tuning function, opened: what it reads, its gates, and its value now. */
import { type Aig, firstAndNode, type Literal } from '../../../core/logic/aig.ts';
import type { ParameterValues } from './parameters.ts';
import { type SeenNode, seeNode } from './reduced-cuts.ts';
import { evaluate } from './tunable-network.ts';

export interface OpenedFunction {
  readonly literal: Literal;
  readonly value: number;
  readonly parameters: readonly string[];
  readonly gateCount: number;
  /** Undefined where it would be too long to read. */
  readonly formula: string | undefined;
  /** Those nearest to the result. */
  readonly nodes: readonly (SeenNode & { readonly value: number })[];
}

const DRAWN_NODES = 40;
/** A formula repeats a gate for each of its readers, so it can be far longer than the graph. */
const FORMULA_GATES = 12;
const LONGEST_FORMULA = 240;

export function openFunction(functions: Aig, literal: Literal, values: ParameterValues): OpenedFunction {
  const firstAnd = firstAndNode(functions);
  const bitOf = evaluate(functions, values);
  const cone = new Set([literal >> 1]);
  for (const node of cone) for (const fanin of seeNode(functions, node).fanins) cone.add(fanin >> 1);
  const inputs = [...cone].filter((node) => node < firstAnd).sort((a, b) => a - b);
  const gateCount = cone.size - inputs.length;
  const formula = gateCount > FORMULA_GATES ? undefined : formulaOf(functions, literal);
  return {
    literal,
    value: bitOf(literal),
    parameters: inputs.map((node) => functions.inputs[node - 1]),
    gateCount,
    formula: formula !== undefined && formula.length <= LONGEST_FORMULA ? formula : undefined,
    nodes: [...cone].slice(0, DRAWN_NODES).map((node) => ({ ...seeNode(functions, node), value: bitOf(2 * node) })),
  };
}

/** An inverted gate is written as an OR, so that only parameters are negated. */
function formulaOf(functions: Aig, literal: Literal, isInProduct = false): string {
  const { name, fanins } = seeNode(functions, literal >> 1);
  const inversion = literal & 1;
  if (fanins.length === 0) return `${inversion ? '¬' : ''}${name}`;
  const text = fanins
    .map((fanin) => formulaOf(functions, fanin ^ inversion, !inversion))
    .join(inversion ? ' + ' : ' · ');
  return inversion && isInProduct ? `(${text})` : text;
}
