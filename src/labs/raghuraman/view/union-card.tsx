import { type ReactNode, useMemo, useRef } from 'react';
import { AddressMap, binary, type Form } from '../../../app/ui/address-map.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { Segmented } from '../../../app/ui/choices.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import type { Matrix } from '../../../app/ui/matrix/draw-matrix.ts';
import { MatrixCanvas } from '../../../app/ui/matrix/matrix-canvas.tsx';
import { bitAt } from '../../../core/logic/truth-table.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { differenceAt } from '../engine/worksheet/worksheet.ts';
import { Scores } from './scores.tsx';
import type { Place } from './use-place.ts';
import type { WorkInHand } from './use-work.ts';

const FORMS: Record<Form, string> = { karnaugh: 'Karnaugh maps', table: 'Truth tables' };
/** With no more LUTs than this, their own maps are the overview. */
const FEW_SITES = 6;

export interface ColumnProps {
  readonly work: WorkInHand;
  readonly column: number;
  readonly form: Form;
  readonly place: Place;
  readonly choose: (place: Place) => void;
  readonly siteName: (site: number) => string;
}

export function UnionCard({
  work,
  column,
  form,
  place,
  choose,
  siteName,
  onForm,
}: ColumnProps & { onForm: (form: Form) => void }): ReactNode {
  const { sheet } = work;
  const { lutSize } = sheet;
  const sites = sheet.columns[column];
  const ref = useRef<HTMLDivElement>(null);
  const matrix = useMemo((): Matrix => {
    const differences = sites.map((site) => differenceAt(sheet, site));
    const values = new Uint8Array(sites.length << lutSize).map((_, at) =>
      bitAt(differences[at % sites.length], Math.floor(at / sites.length)),
    );
    const chosen = place.site === undefined ? -1 : sites.indexOf(place.site);
    return {
      rows: 1 << lutSize,
      columns: sites.length,
      values,
      range: [0, 1],
      colour: 'flip',
      format: () => '',
      rowLabel: (address) => `${address}`,
      columnLabel: (each) => `${each + 1}`,
      chosen: chosen < 0 || place.address === undefined ? undefined : [place.address, chosen],
    };
  }, [sheet, sites, lutSize, place]);
  const differing = (address: number): number =>
    sites.filter((_, each) => matrix.values[address * sites.length + each]).length;
  return (
    <Card
      title="The union"
      lead="Each address is one frame. It must be written if any LUT differs there; the number says how many do."
      tools={<Segmented label="Form" hideLabel value={form} labels={FORMS} onChange={onForm} />}
    >
      <div className="union">
        <div className="union-map">
          <div ref={ref}>
            <AddressMap
              label="The union of the differences"
              symbol="∪D"
              lutSize={lutSize}
              form={form}
              cellPixels={lutSize > 4 ? 36 : 52}
              chosen={place.address}
              lookOf={(address) => {
                const count = differing(address);
                const words = count > 0 ? `frame written for ${formatCountOf(count, 'LUT')}` : 'frame kept';
                return { text: `${count}`, look: count > 0 ? 'differs' : 'same', words };
              }}
              onPress={(address) => choose(address === place.address && place.site === undefined ? {} : { address })}
            />
          </div>
          <ExportButtons
            name="union"
            picture={ref}
            rows={() => [
              ['Address', 'LUTs that differ'],
              ...Array.from({ length: 1 << lutSize }, (_, address) => [address, differing(address)]),
            ]}
          />
        </div>
        <Scores work={work} column={column} />
      </div>
      {sites.length > FEW_SITES && (
        <div className="column-overview" data-tall={lutSize > 4}>
          <MatrixCanvas
            matrix={matrix}
            name="column"
            summary={`Where each of the column’s ${sites.length} LUTs differs.`}
            describe={([address, each]) =>
              `${siteName(sites[each])} at ${binary(address, lutSize)}: ${matrix.values[address * sites.length + each] ? 'differs' : 'the same'}`
            }
            onPick={([address, each]) => choose({ site: sites[each], address })}
          >
            <p className="hint">Each row is a frame, and each column a LUT. Choose a bit to go to its LUT.</p>
          </MatrixCanvas>
        </div>
      )}
    </Card>
  );
}
