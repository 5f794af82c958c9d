import type { ReactNode } from 'react';
import { EXAMPLE_PAIRS } from '../../../formats/examples/examples.ts';
import { loadFiles, loadTexts, useDesigns } from '../../state/designs.ts';
import { linkTo } from '../../state/route.ts';
import { FileInput } from '../../ui/file-input.tsx';

/** Watching needs a design. One that the user has loaded is never replaced. */
function loadSomething(): void {
  if (useDesigns.getState().slots.some((slot) => slot.draft)) return;
  loadTexts(EXAMPLE_PAIRS.flatMap(({ id, files }) => (id === 'unrelated' ? files() : [])));
}

function Way({ title, picture, children }: { title: string; picture: string; children: ReactNode }): ReactNode {
  return (
    <>
      <svg viewBox="0 0 48 28" aria-hidden="true">
        <path d={picture} />
      </svg>
      <strong>{title}</strong>
      <span>{children}</span>
    </>
  );
}

/** `first` is the first place that has no design. */
export function WaysIn({ first }: { first: number }): ReactNode {
  return (
    <ul className="ways-in" aria-label="Three ways in">
      <li onDrop={({ dataTransfer }) => loadFiles(first, [...dataTransfer.files])}>
        <FileInput label="Compare two designs" className="way" multiple onFiles={(files) => loadFiles(first, files)}>
          <Way title="Compare two designs" picture="M2 6h14v16H2zM32 6h14v16H32zM20 11h8l-2-2M28 17h-8l2 2">
            Drop or choose your own Verilog or netlists, or click an example below.
          </Way>
        </FileInput>
      </li>
      <li>
        <a className="way" href={linkTo('annealing')} onClick={loadSomething}>
          <Way title="Watch the algorithms" picture="M2 2v24h44M6 6l4 6 3-4 5 9 3-3 6 6 4-1 6 3h8">
            Step through annealing, routing, mapping and packing, forwards and back.
          </Way>
        </a>
      </li>
      <li>
        <a className="way" href={linkTo('lessons')}>
          <Way title="Take a lesson" picture="M18 6Q11 1 2 4v19q9-3 16 2q7-5 16-2V4q-9-3-16 2v19">
            New to FPGAs? Predict, try and see, in guided tours of ten minutes.
          </Way>
        </a>
      </li>
    </ul>
  );
}
