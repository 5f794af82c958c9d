import { type ReactNode, useRef } from 'react';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import type { Unit } from '../engine/dataflow.ts';
import { shortName } from './graphs.ts';

interface Props {
  readonly left: readonly Unit[];
  readonly right: readonly Unit[];
  readonly weightOf: (left: number, right: number) => number | undefined;
  readonly isMatched: (left: number, right: number) => boolean;
}

const [WIDTH, ROW, LABEL] = [400, 36, 125];
const LONGEST_LABEL = 19;

/** The weighted bipartite graph, as in the paper's figures 6 and 8. */
export function Bipartite({ left, right, weightOf, isMatched }: Props): ReactNode {
  const ref = useRef<SVGSVGElement>(null);
  const yOf = (index: number): number => ROW * (index + 0.6);
  const pairs = left.flatMap((_, i) =>
    right.map((_, j) => ({ i, j, weight: weightOf(i, j), matched: isMatched(i, j) })),
  );
  const heaviest = Math.max(1, ...pairs.map(({ weight }) => weight ?? 0));
  const nodes = (units: readonly Unit[], x: number, side: 'a' | 'b'): ReactNode =>
    units.map(({ name, type }, index) => (
      <g key={name} className={side}>
        <circle cx={x} cy={yOf(index)} r={5} />
        <text x={x + (side === 'a' ? -10 : 10)} y={yOf(index)} dy="0.35em" textAnchor={side === 'a' ? 'end' : 'start'}>
          {`${shortName(name)}: ${type}`.slice(0, LONGEST_LABEL)}
        </text>
      </g>
    ));
  return (
    <figure className="merge-bipartite">
      <svg
        ref={ref}
        viewBox={`0 0 ${WIDTH} ${ROW * (Math.max(left.length, right.length) + 0.2)}`}
        role="img"
        aria-label="The weighted bipartite graph. The table of weights has the same figures."
      >
        {pairs
          .filter(({ weight, matched }) => matched || weight !== undefined)
          .sort((x, y) => Number(x.matched) - Number(y.matched))
          .map(({ i, j, weight, matched }) => (
            <g key={`${i} ${j}`} className={matched ? 'matched' : undefined}>
              <line
                x1={LABEL}
                y1={yOf(i)}
                x2={WIDTH - LABEL}
                y2={yOf(j)}
                strokeOpacity={matched ? 1 : 0.15 + (0.5 * (weight ?? 0)) / heaviest}
              />
              {matched && (
                <text x={LABEL + 22} y={0.85 * yOf(i) + 0.15 * yOf(j) - 6} textAnchor="middle">
                  {weight}
                </text>
              )}
            </g>
          ))}
        {nodes(left, LABEL, 'a')}
        {nodes(right, WIDTH - LABEL, 'b')}
      </svg>
      <ExportButtons name="matching" picture={ref} />
    </figure>
  );
}
