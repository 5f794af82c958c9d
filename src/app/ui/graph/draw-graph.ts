import type { Point } from '../../../flow/presentation/graph-layout.ts';
import type { Pen } from '../svg-pen.ts';
import { canvasFont, type Surface } from '../use-canvas.ts';
import type { Viewport } from '../zoom-canvas.tsx';
import { EDGE_LABEL, shortLabel } from './graph.ts';
import type { LaidOut } from './use-layout.ts';

const REGION_WIDTH = 44;
const TIP = 7;
const RING_GAP = 4;
/** Text any smaller is only noise. */
const LEAST_FONT_PIXELS = 5;

function trace(pen: Pen, points: readonly Point[]): void {
  pen.moveTo(points[0].x, points[0].y);
  for (let i = 1; i < points.length - 1; i++) {
    const [bend, next] = [points[i], points[i + 1]];
    const share = i === points.length - 2 ? 1 : 0.5;
    pen.quadraticCurveTo(bend.x, bend.y, bend.x + share * (next.x - bend.x), bend.y + share * (next.y - bend.y));
  }
  pen.lineTo(points[points.length - 1].x, points[points.length - 1].y);
}

export function drawGraph({ context: pen, colour }: Surface, view: Viewport, { graph, shape, layout }: LaidOut): void {
  const { scale } = view;
  const onScreen = ({ x, y }: Point): Point => ({ x: view.x + scale * x, y: view.y + scale * y });
  const centres = layout.centres.map(onScreen);
  const routeOf = (edge: number): Point[] => {
    const [from, to] = shape.edges[edge];
    return [centres[from], ...layout.bends[edge].map(onScreen), centres[to]];
  };
  pen.lineCap = 'round';
  pen.lineJoin = 'round';

  for (const region of graph.regions ?? []) {
    const inside = new Set(region.nodes);
    pen.beginPath();
    graph.nodes.forEach(({ id }, node) => {
      if (!inside.has(id)) return;
      const reach = 0.01 + (scale * (shape.nodes[node].width - shape.nodes[node].height)) / 2;
      pen.moveTo(centres[node].x - reach, centres[node].y);
      pen.lineTo(centres[node].x + reach, centres[node].y);
    });
    for (const [edge, { from, to }] of graph.edges.entries())
      if (inside.has(from) && inside.has(to)) trace(pen, routeOf(edge));
    pen.globalAlpha = 0.2;
    pen.strokeStyle = colour(region.colour);
    pen.lineWidth = REGION_WIDTH * scale;
    pen.stroke();
  }
  pen.globalAlpha = 1;

  graph.edges.forEach((edge, index) => {
    const route = routeOf(index);
    const [before, end] = route.slice(-2);
    const length = Math.hypot(end.x - before.x, end.y - before.y) || 1;
    const along = { x: (end.x - before.x) / length, y: (end.y - before.y) / length };
    const { width, height } = shape.nodes[shape.edges[index][1]];
    const isBox = graph.nodes[shape.edges[index][1]].shape === 'box';
    const toBorder = scale * borderDistance(along, width, height, isBox);
    const back = (distance: number, aside = 0): Point => ({
      x: end.x - along.x * (toBorder + distance * scale) - along.y * aside * scale,
      y: end.y - along.y * (toBorder + distance * scale) + along.x * aside * scale,
    });
    pen.strokeStyle = colour(edge.colour ?? 'muted');
    pen.lineWidth = Math.max(0.6, (edge.bold ? 2.4 : 1.1) * scale);
    pen.setLineDash(edge.dashed ? [4 * scale, 4 * scale] : []);
    pen.beginPath();
    // A curve would miss the bend that has the label.
    const line = route.with(-1, back(TIP / 2));
    if (edge.label === undefined) trace(pen, line);
    else for (const [i, { x, y }] of line.entries()) pen[i ? 'lineTo' : 'moveTo'](x, y);
    pen.stroke();
    pen.setLineDash([]);
    pen.beginPath();
    if (edge.inverted) pen.arc(back(TIP / 2).x, back(TIP / 2).y, (TIP * scale) / 2, 0, 2 * Math.PI);
    else
      for (const [i, { x, y }] of [back(0), back(TIP, 3), back(TIP, -3)].entries()) pen[i ? 'lineTo' : 'moveTo'](x, y);
    pen.fillStyle = colour(edge.inverted ? 'surface' : (edge.colour ?? 'muted'));
    pen.fill();
    if (edge.inverted) pen.stroke();
  });

  pen.font = canvasFont(12 * scale, 500);
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  graph.edges.forEach(({ label, colour: own }, index) => {
    if (label === undefined || 12 * scale < LEAST_FONT_PIXELS) return;
    const route = routeOf(index);
    const { x, y } = route[route.length >> 1];
    const [width, height] = [scale * EDGE_LABEL.width, scale * EDGE_LABEL.height];
    pen.beginPath();
    pen.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    pen.fillStyle = colour('surface');
    pen.fill();
    pen.fillStyle = colour(own ?? 'text');
    pen.fillText(label, x, y + scale / 2);
  });
  graph.nodes.forEach((node, index) => {
    const { x, y } = centres[index];
    const outline = (gap: number): void => {
      const [width, height] = [shape.nodes[index].width, shape.nodes[index].height].map(
        (side) => scale * (side + 2 * gap),
      );
      pen.beginPath();
      pen.roundRect(
        x - width / 2,
        y - height / 2,
        width,
        height,
        node.shape === 'box' ? (3 + gap) * scale : height / 2,
      );
    };
    if (node.ring !== undefined) {
      outline(RING_GAP);
      pen.strokeStyle = colour(node.ring);
      pen.lineWidth = Math.max(1.5, 2.2 * scale);
      pen.stroke();
    }
    outline(0);
    pen.fillStyle = colour(node.filled ? (node.colour ?? 'muted') : 'surface');
    pen.fill();
    pen.strokeStyle = colour(node.colour ?? 'muted');
    pen.lineWidth = Math.max(0.6, (node.colour === undefined ? 1.1 : 1.8) * scale);
    pen.setLineDash(node.dashed ? [3 * scale, 4 * scale] : []);
    pen.stroke();
    pen.setLineDash([]);
    pen.fillStyle = colour(node.filled ? 'on-colour' : 'text');
    if (12 * scale >= LEAST_FONT_PIXELS) pen.fillText(shortLabel(node), x, y + scale / 2);
  });
}

/** From a node's centre to its outline, in a direction. */
function borderDistance(along: Point, width: number, height: number, isBox: boolean): number {
  const [x, y] = [Math.abs(along.x), Math.abs(along.y)];
  const [radius, reach] = [height / 2, (width - height) / 2];
  if (isBox) return Math.min(width / 2 / x, radius / y);
  if (radius * x <= reach * y) return radius / y;
  return reach * x + Math.sqrt(Math.max(0, radius * radius - (reach * y) ** 2));
}
