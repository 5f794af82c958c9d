import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useParameter } from '../../../app/state/route.ts';
import { binary } from '../../../app/ui/address-map.tsx';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { IconButton } from '../../../app/ui/icon.tsx';
import { type Definition, Term } from '../../../app/ui/term.tsx';
import { bitAt } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { ADDRESS_KINDS, type AddressKind, differenceAt, isShared, lutsAt } from '../engine/worksheet/worksheet.ts';
import { LutRow } from './lut-row.tsx';
import { TERMS } from './terms.ts';
import type { ColumnProps } from './union-card.tsx';
import { KINDS } from './words.ts';

const PIN_MOVES = { one: 'Pins of one function', both: 'Of f and h together' };
const MEANINGS: Partial<Record<AddressKind, Definition>> = TERMS;
const capitalized = (kind: AddressKind): string => KINDS[kind].words.replace(/^./, (first) => first.toUpperCase());

/** `edited` is the site that the paper's last step changed, which the list turns to. */
export function LutList({ edited, ...props }: ColumnProps & { edited: number | undefined }): ReactNode {
  const { work, column, place, siteName } = props;
  const { sheet, start } = work;
  const [pinMoves, setPinMoves] = useParameter('pins', 'one', PIN_MOVES);
  const ref = useRef<HTMLDivElement>(null);
  const perPage = sheet.lutSize <= 4 ? 6 : sheet.lutSize <= 6 ? 3 : 1;
  const frame = place.site === undefined ? place.address : undefined;
  // A LUT stays on the list when the user has just cleared its difference.
  const isListed = (site: number): boolean => {
    const differences = [start, sheet].map((each) => differenceAt(each, site));
    if (frame !== undefined) return site === edited || differences.some((difference) => bitAt(difference, frame));
    const isUsed = sheet.designs.some(({ signalAt }) => signalAt[site] !== NONE);
    return isUsed || site === place.site || differences.some((difference) => difference.some(Boolean));
  };
  // Sites that both designs use are the hard ones, and come first.
  const sites = sheet.columns[column]
    .filter(isListed)
    .sort((a, b) => Number(isShared(sheet, b)) - Number(isShared(sheet, a)));

  const [turned, turn] = useState(0);
  const pages = Math.max(1, Math.ceil(sites.length / perPage));
  const page = Math.min(turned, pages - 1);
  const turnTo = useEffectEvent((site: number | undefined) =>
    turn(Math.floor(Math.max(0, sites.indexOf(site ?? NONE)) / perPage)),
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: another column or frame is another list
  useEffect(() => turnTo(place.site), [place.site, column, frame]);
  useEffect(() => void (edited !== undefined && turnTo(edited)), [edited]);
  const shown = sites.slice(page * perPage, (page + 1) * perPage);

  const kinds = new Set(shown.flatMap((site) => lutsAt(sheet, site).flatMap((lut) => [...lut.kinds])));
  function* rows() {
    yield ['LUT', 'Address', 'f', 'Kind in f', 'h', 'Kind in h', 'D'];
    for (const site of sheet.columns[column]) {
      const [luts, difference] = [lutsAt(sheet, site), differenceAt(sheet, site)];
      for (const address of luts[0].kinds.keys()) {
        const cells = luts.flatMap((lut) => [bitAt(lut.table, address), ADDRESS_KINDS[lut.kinds[address]]]);
        yield [siteName(site), address, ...cells, bitAt(difference, address)];
      }
    }
  }
  return (
    <Card
      title={frame === undefined ? 'The LUTs' : `The LUTs that differ at ${binary(frame, sheet.lutSize)}, or did`}
      lead={
        <>
          Press a <Term of={TERMS.dontCare} /> to flip it, choose another signal for a pin to exchange the two, or press
          ¬ to change a signal’s <Term of={TERMS.polarity} />.
        </>
      }
      tools={
        !sheet.designs[0].isFixed && (
          <Segmented
            label="What a pin’s move applies to"
            hideLabel
            value={pinMoves}
            labels={PIN_MOVES}
            onChange={setPinMoves}
          />
        )
      }
    >
      <div className="tools spread">
        <ul className="legend address-key">
          {ADDRESS_KINDS.filter((kind, code) => kind !== 'care' && kinds.has(code)).map((kind) => (
            <li key={kind}>
              <span data-look={kind}>{KINDS[kind].letter}</span>
              {MEANINGS[kind] ? <Term of={MEANINGS[kind]}>{capitalized(kind)}</Term> : capitalized(kind)}
            </li>
          ))}
          <li>
            <span data-look="differs" /> Differs
          </li>
          <li>
            <span data-look="curable" /> Differs, but one side is free
          </li>
        </ul>
        <div className="tools">
          {frame !== undefined && <Button onClick={() => props.choose({})}>List all</Button>}
          {pages > 1 && (
            <>
              <IconButton icon="back" label="Earlier LUTs" onClick={() => turn((page + pages - 1) % pages)} />
              <span className="hint">
                {page * perPage + 1}–{page * perPage + shown.length} of {sites.length}
              </span>
              <IconButton icon="forward" label="Later LUTs" onClick={() => turn((page + 1) % pages)} />
            </>
          )}
          <ExportButtons name="luts" picture={ref} rows={rows} />
        </div>
      </div>
      <div ref={ref}>
        {shown.map((site) => (
          <LutRow
            key={site}
            {...props}
            site={site}
            isMarked={site === (edited ?? place.site)}
            movesBoth={pinMoves === 'both'}
          />
        ))}
        {sites.length === 0 && <p className="hint">None.</p>}
      </div>
    </Card>
  );
}
