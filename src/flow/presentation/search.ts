/** Finds signals, LUTs, wires, frames and bits by name. */
import type { Scene } from '../../core/picture/scene.ts';

export interface Match {
  readonly name: string;
  /** What it is, in a word. */
  readonly what: string;
  /** Which of the scene's designs have it, if it is a signal. */
  readonly designs?: readonly number[];
  readonly node?: number;
  readonly frame?: number;
  readonly bit?: number;
}

const BIT_NAME = /^([\d.]+):(\d+)$/;

function* candidates({ picture: { device, words }, designs }: Scene, query: string): Generator<Match> {
  const signals = new Map<string, number[]>();
  for (const [at, { names, outputNames }] of designs.entries()) {
    for (const name of new Set(
      [...names, ...outputNames.values()].filter((name) => name.toLowerCase().includes(query)),
    ))
      signals.set(name, [...(signals.get(name) ?? []), at]);
  }
  for (const [name, having] of signals) yield { name, what: 'Signal', designs: having };
  const { frames } = device.layout;
  const [, address, position] = BIT_NAME.exec(query) ?? [];
  for (const [frame, { address: name, firstByte, byteCount }] of frames.entries()) {
    if (query.includes('.') && name.startsWith(query)) yield { name, what: 'Frame', frame };
    if (name === address && Number(position) < 8 * byteCount)
      yield { name: query, what: 'Bit', bit: 8 * firstByte + Number(position) };
  }
  for (const node of words.nodesLike(query)) {
    const name = words.nodeName(node);
    if (name.toLowerCase().startsWith(query)) yield { name, what: words.nodeKind(node), node };
  }
}

/** The best matches: the very name, then names that begin so, then the shortest. Case is ignored. */
export function search(scene: Scene, text: string, most: number): Match[] {
  const query = text.trim().toLowerCase();
  if (query === '') return [];
  const ranked = Array.from(candidates(scene, query), (match) => {
    const start = match.name === text.trim() ? 0 : match.name.toLowerCase().startsWith(query) ? 1 : 2;
    return { match, rank: 1e6 * start + match.name.length };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank || (a.match.name < b.match.name ? -1 : 1))
    .slice(0, most)
    .map(({ match }) => match);
}
