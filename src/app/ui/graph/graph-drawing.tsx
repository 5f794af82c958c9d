import { type ReactNode, useCallback, useRef, useState } from 'react';
import { messageOf } from '../../../core/support/errors.ts';
import { ExportButtons } from '../export-buttons.tsx';
import { Alert } from '../notice.tsx';
import { Table } from '../table.tsx';
import { type Surface, useSize } from '../use-canvas.ts';
import { type Spot, type Viewport, ZoomCanvas } from '../zoom-canvas.tsx';
import { drawGraph } from './draw-graph.ts';
import type { Graph, GraphNode } from './graph.ts';
import { useLayout } from './use-layout.ts';
import './graph.css';

interface Props {
  /** Memoize it. */
  readonly graph: Graph;
  /** For its files and its table. */
  readonly name: string;
  /** The text alternative. */
  readonly summary: string;
  readonly onPick?: (id: string, keys: { shiftKey: boolean }) => void;
  /** A legend. */
  readonly children?: ReactNode;
}

/** A small graph is not blown up to fill its frame beyond this. */
const LARGEST_FIT = 1.25;
/** The share of the height that a flat graph is stretched to. The rest is the line of controls, and air. */
const FILL = 0.8;

/** A graph in layers, which pans, zooms and exports itself, with a table of its nodes under it. */
export function GraphDrawing({ graph, name, summary, onPick, children }: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);
  const frameWidth = size?.width ?? 0;
  const { laidOut, isCurrent, error, retry } = useLayout(graph, size ? (FILL * size.height) / size.width : 0);
  const [listed, setListed] = useState(false);
  const width = Math.max(1, laidOut?.layout.width ?? 0, frameWidth / LARGEST_FIT);
  const left = (width - (laidOut?.layout.width ?? 0)) / 2;
  const draw = useCallback(
    (surface: Surface, view: Viewport) =>
      laidOut && drawGraph(surface, { ...view, x: view.x + left * view.scale }, laidOut),
    [laidOut, left],
  );
  const nodeAt = ({ x, y }: Spot): GraphNode | undefined =>
    laidOut?.graph.nodes.find((_, index) => {
      const [centre, size] = [laidOut.layout.centres[index], laidOut.shape.nodes[index]];
      return Math.abs(x - left - centre.x) <= size.width / 2 + 6 && Math.abs(y - centre.y) <= size.height / 2 + 6;
    });
  return (
    <div className="graph-drawing" aria-busy={!isCurrent && error === null}>
      {error && <Alert onRetry={retry}>{messageOf(error)}</Alert>}
      <div ref={ref}>
        <ZoomCanvas
          className="graph-frame"
          width={width}
          height={Math.max(1, laidOut?.layout.height ?? 0)}
          maxZoom={Math.max(4, width / 120, (laidOut?.layout.height ?? 0) / 120)}
          draw={draw}
          summary={summary}
          describe={(spot) => {
            const node = nodeAt(spot);
            return node && [node.label, node.note].filter(Boolean).join(': ');
          }}
          onPick={
            onPick &&
            ((spot, keys) => {
              const node = nodeAt(spot);
              if (node) onPick(node.id, keys);
            })
          }
        />
      </div>
      <div className="tools spread">
        <div>{children}</div>
        <ExportButtons name={name} picture={ref} />
      </div>
      <details className="notes" onToggle={({ currentTarget }) => setListed(currentTarget.open)}>
        <summary>The graph as a table</summary>
        {listed && <NodeTable graph={graph} name={name} onPick={onPick} />}
      </details>
    </div>
  );
}

function NodeTable({ graph, name, onPick }: Pick<Props, 'graph' | 'name' | 'onPick'>): ReactNode {
  const labels = new Map(graph.nodes.map(({ id, label }) => [id, label]));
  const readBy = (id: string): string[] =>
    graph.edges.flatMap(({ from, to, inverted, label }) =>
      to === id && labels.has(from) ? `${inverted ? '¬' : ''}${labels.get(from)}${label ? ` (${label})` : ''}` : [],
    );
  return (
    <Table label={`The nodes of ${name}`} columns={['Node', 'Reads', 'Notes']} className="graph-nodes">
      {graph.nodes.map(({ id, label, note }) => (
        <tr key={id}>
          <th scope="row">
            {onPick ? (
              <button type="button" onClick={(event) => onPick(id, event)}>
                {label}
              </button>
            ) : (
              label
            )}
          </th>
          <td>{readBy(id).join(', ')}</td>
          <td>{note}</td>
        </tr>
      ))}
    </Table>
  );
}
