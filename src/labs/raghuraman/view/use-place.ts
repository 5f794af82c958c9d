import { useEffect, useEffectEvent, useState } from 'react';
import { useFocus } from '../../../app/state/focus.ts';
import { useParameter } from '../../../app/state/route.ts';
import { type Selected, select, useSelection } from '../../../app/state/selection.ts';
import { NONE } from '../../../core/support/id.ts';
import { framesIn } from '../engine/worksheet/worksheet.ts';
import type { OpenedSheet } from '../engine/worksheet/worksheets.ts';

export interface Place {
  readonly site?: number;
  readonly address?: number;
}

/** The column on show, and the site and address marked in it. On a fabric they follow the one selection. */
export function usePlace(opened: OpenedSheet) {
  const { sheet, places } = opened;
  const [busiest] = useState(() => {
    const frames = sheet.columns.map((_, column) => framesIn(sheet, column));
    return `${frames.indexOf(Math.max(...frames)) + 1}`;
  });
  const numbers = sheet.columns.map((_, column) => `${column + 1}`);
  const [number, setNumber] = useParameter('column', busiest, numbers);
  const column = Number(number) - 1;
  const [place, setPlace] = useState<Place>({});
  const selected = useSelection((selection) => selection.selected);
  // The frames view can try another layout, in which frames and bits have other numbers.
  const isOwnLayout = useFocus((focus) => focus.layout === undefined);

  const follow = useEffectEvent((now: Selected | undefined) => {
    if (places === undefined) return;
    const at =
      now?.kind === 'frame'
        ? places.frames.indexOf(now.frame)
        : now?.kind === 'bit'
          ? places.bits.indexOf(now.bit)
          : NONE;
    const isAddress = at !== NONE && isOwnLayout;
    const site = isAddress ? at >> sheet.lutSize : now?.kind === 'lut' ? now.site : siteNamed(opened, now?.name);
    const found = sheet.columns.findIndex((sites) => sites.includes(site));
    if (found !== NONE) setNumber(numbers[found]);
    setPlace({
      site: found === NONE || now?.kind === 'frame' ? undefined : site,
      address: isAddress ? at % (1 << sheet.lutSize) : undefined,
    });
  });
  useEffect(() => follow(selected), [selected]);

  const choose = ({ site, address }: Place): void => {
    const at = ((site ?? sheet.columns[column][0]) << sheet.lutSize) + (address ?? 0);
    const name =
      site === undefined ? undefined : sheet.designs.map(({ names, signalAt }) => names[signalAt[site]]).find(Boolean);
    const isPacked = new Set(places?.frames.subarray(0, 1 << sheet.lutSize)).size < 1 << sheet.lutSize;
    if (places === undefined || (address !== undefined && (!isOwnLayout || (isPacked && site === undefined))))
      setPlace({ site, address });
    else if (site === undefined)
      select(address === undefined ? undefined : { kind: 'frame', frame: places.frames[at] });
    else select(address === undefined ? { kind: 'lut', site, name } : { kind: 'bit', bit: places.bits[at], name });
  };
  const setColumn = (chosen: number): void => {
    setPlace({});
    setNumber(numbers[chosen]);
  };
  return { column, setColumn, place, choose };
}

function siteNamed({ sheet }: OpenedSheet, name: string | undefined): number {
  const sites = sheet.designs.map(({ names, signalAt }) =>
    signalAt.findIndex((signal) => signal !== NONE && names[signal] === name),
  );
  return sites.find((site) => site !== NONE) ?? NONE;
}
