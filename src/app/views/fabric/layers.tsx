/** The layers of the fabric view, which are kept in its URL. */
import type { ReactNode } from 'react';
import { useParameter } from '../../state/route.ts';
import { Select } from '../../ui/choices.tsx';
import type { ShownDesign } from '../../ui/fabric/look.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { Term } from '../../ui/term.tsx';
import { TERMS } from '../../ui/terms.ts';

const SWITCHED = { routes: 'Routes', flylines: 'Flylines', leftovers: 'Leftover wires', paths: 'Worst paths' };
const HEATS = { none: 'No heat map', congestion: 'Congestion', flips: 'Flips', wear: 'Wear' };
const PATH_COUNTS = ['1', '3', '5', '10', '25', '100'];

export const MOST_PATHS = Number(PATH_COUNTS.at(-1));
export type Heat = keyof typeof HEATS;

export interface Layers extends Readonly<Record<keyof typeof SWITCHED, boolean>> {
  readonly heat: Heat;
  readonly pathCount: number;
}

const keysOf = <Key extends string>(record: Record<Key, string>): Key[] => Object.keys(record) as Key[];

/** The layers, and the controls that choose them. Wear needs two designs, and paths a compilation. */
export function useLayers({ designs, compiled }: FocusedScene): [Layers, ReactNode] {
  const offered = keysOf(SWITCHED).filter((layer) => layer !== 'paths' || !compiled.given);
  const heats: Partial<typeof HEATS> =
    designs.length > 1 ? HEATS : { none: HEATS.none, congestion: HEATS.congestion, flips: 'Bits set' };
  const [list, setList] = useParameter('layers', 'routes');
  const [heat, setHeat] = useParameter<Heat>('heat', 'none', Object.keys(heats) as Heat[]);
  const [pathCount, setPathCount] = useParameter('paths', '3', PATH_COUNTS);
  const has = (layer: string): boolean => offered.some((each) => each === layer) && list.split(' ').includes(layer);
  const toggle = (layer: string): void =>
    setList(
      keysOf(SWITCHED)
        .filter((each) => has(each) !== (each === layer))
        .join(' '),
    );
  const controls = (
    <fieldset className="tools">
      <legend className="visually-hidden">Layers</legend>
      {offered.map((layer) => (
        <label key={layer} className="toggle">
          <input type="checkbox" checked={has(layer)} onChange={() => toggle(layer)} />
          {SWITCHED[layer]}
        </label>
      ))}
      {has('paths') && (
        <Select
          label="How many paths"
          hideLabel
          value={pathCount}
          labels={Object.fromEntries(PATH_COUNTS.map((count) => [count, count]))}
          onChange={setPathCount}
        />
      )}
      <Select<Heat> label="Heat map" hideLabel value={heat} labels={heats as typeof HEATS} onChange={setHeat} />
    </fieldset>
  );
  const layers = { routes: has('routes'), flylines: has('flylines'), leftovers: has('leftovers'), paths: has('paths') };
  return [{ ...layers, heat, pathCount: Number(pathCount) }, controls];
}

/** What the layers that are on look like. `changes` are the designs of a difference. */
export function LayerKey({ layers, changes }: { layers: Layers; changes: readonly ShownDesign[] }): ReactNode {
  const line = (colour: string, path: string, dashes?: string): ReactNode => (
    <svg width={20} height={10} aria-hidden="true">
      <path d={path} fill="none" stroke={`var(--${colour})`} strokeWidth={1.6} strokeDasharray={dashes} />
    </svg>
  );
  return (
    <>
      {layers.flylines && (
        <li>
          {line('muted', 'M1 9Q8 -3 19 5')}
          <Term of={TERMS.flyline}>Flyline</Term>
        </li>
      )}
      {layers.leftovers && (
        <li>
          {line('leftover', 'M0 5h20', '3 2')}
          <Term of={TERMS.leftover}>Leftover</Term>
        </li>
      )}
      {layers.paths && (
        <li>
          {line('danger', 'M0 8h8V2h12')}
          <Term of={TERMS.criticalPath}>Worst paths</Term>
        </li>
      )}
      {changes.map(({ letter, colour }, at) => (
        <li key={letter}>
          {line(colour, 'M0 5h20', at === 0 ? '4 3' : undefined)}Switch in {letter}
        </li>
      ))}
    </>
  );
}
