import type { ComponentProps, ReactNode } from 'react';
import { goTo, type Place, placeLink } from '../../state/lesson-place.ts';

interface Props extends Omit<ComponentProps<'a'>, 'href' | 'onClick'> {
  /** Without one, the link leaves the lesson. */
  readonly place?: Place;
  readonly fragment?: string;
}

/** A real link, which a plain click follows without loading the page again. */
export function PlaceLink({ place, fragment, ...anchor }: Props): ReactNode {
  return (
    <a
      {...anchor}
      href={placeLink(place, fragment)}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        goTo(place, fragment);
      }}
    />
  );
}
