import type { ReactNode } from 'react';
import { EXAMPLE_PAIRS } from '../../../formats/examples/examples.ts';
import { exchangeDesigns, loadFiles, loadTexts, useDesigns, useFixedFabric } from '../../state/designs.ts';
import { FileInput } from '../../ui/file-input.tsx';
import { Icon, IconButton } from '../../ui/icon.tsx';
import { DropZone } from './drop-zone.tsx';
import './designs.css';

export function Designs(): ReactNode {
  const slots = useDesigns((state) => state.slots);
  const fixed = useFixedFabric() !== undefined;
  const full = slots.every((slot) => slot.design !== undefined);
  return (
    <section className="panel" aria-labelledby="designs-title">
      <div className="panel-head">
        <h2 id="designs-title">Designs</h2>
        {full && slots.length === 2 && !fixed && (
          <IconButton icon="exchange" label="Exchange A and B" onClick={exchangeDesigns} />
        )}
      </div>
      {slots.map((slot, index) => (
        <DropZone key={slot.key} slot={slot} index={index} removable={slots.length > 2} />
      ))}
      {full && (
        <div className="design-actions">
          <FileInput
            label="Add a design"
            className="button"
            multiple
            onFiles={(files) => loadFiles(slots.length, files)}
          >
            <Icon name="plus" /> Add a design
          </FileInput>
          <select
            aria-label="Load an example"
            value=""
            onChange={({ target }) => loadTexts(EXAMPLE_PAIRS[target.selectedIndex - 1].files())}
          >
            <option value="" disabled>
              Examples
            </option>
            {EXAMPLE_PAIRS.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        </div>
      )}
    </section>
  );
}
