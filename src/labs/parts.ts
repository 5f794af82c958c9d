import './list.ts';
import { LABS } from '../flow/labs.ts';

/** Of what `import.meta.glob` found in the labs' folders, that of the listed labs: by lab, in the list's order. */
export function ofLabs<Part>(files: Readonly<Record<string, Part>>): Map<string, Part> {
  const found = Object.entries(files);
  return new Map(
    LABS.flatMap(({ name }) =>
      found.flatMap(([path, part]) => (path.includes(`/${name}/`) ? [[name, part] as const] : [])),
    ),
  );
}
