/** A minimum cut, by Dinic's algorithm. */
import { NONE } from '../../../core/support/id.ts';

export const SOURCE = 0;
export const SINK = 1;

export class FlowNetwork {
  /** An arc's reverse is its index with the lowest bit flipped. */
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  private readonly arcsOf: number[][] = [[], []];

  addNode(): number {
    return this.arcsOf.push([]) - 1;
  }

  addArc(from: number, to: number, capacity: number): void {
    this.arcsOf[from].push(this.heads.push(to) - 1);
    this.arcsOf[to].push(this.heads.push(from) - 1);
    this.room.push(capacity, 0);
  }

  /** Whether each node is on the source's side, of the minimum cut that puts the most there. */
  cut(): boolean[] {
    for (;;) {
      const distance = this.distancesToSink();
      if (distance[SOURCE] === NONE) return Array.from(distance, (steps) => steps === NONE);
      this.saturate(distance);
    }
  }

  private distancesToSink(): Int32Array {
    const distance = new Int32Array(this.arcsOf.length).fill(NONE);
    distance[SINK] = 0;
    const queue = [SINK];
    for (const node of queue) {
      for (const arc of this.arcsOf[node]) {
        if (this.room[arc ^ 1] === 0 || distance[this.heads[arc]] !== NONE) continue;
        distance[this.heads[arc]] = distance[node] + 1;
        queue.push(this.heads[arc]);
      }
    }
    return distance;
  }

  /** Fills every shortest path. */
  private saturate(distance: Int32Array): void {
    const { heads, room, arcsOf } = this;
    const nextArc = new Int32Array(arcsOf.length);
    const path: number[] = [];
    for (;;) {
      const node = path.length === 0 ? SOURCE : heads[path[path.length - 1]];
      const arc: number | undefined = arcsOf[node][nextArc[node]];
      if (node === SINK) {
        const flow = path.reduce((least, step) => Math.min(least, room[step]), Infinity);
        for (const step of path.splice(0)) {
          room[step] -= flow;
          room[step ^ 1] += flow;
        }
      } else if (arc === undefined) {
        if (path.pop() === undefined) return;
        distance[node] = NONE;
      } else if (room[arc] > 0 && distance[heads[arc]] === distance[node] - 1) path.push(arc);
      else nextArc[node]++;
    }
  }
}
