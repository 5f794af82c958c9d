import { type ReactNode, useState } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { FileSummary } from '../../../flow/summarize-file.ts';
import { dismissError, loadFiles, removeDesign, type Slot, setDraft } from '../../state/designs.ts';
import { linkTo, navigate, useRoute } from '../../state/route.ts';
import { Select } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { IconButton } from '../../ui/icon.tsx';
import { DesignBadge } from '../../ui/marks.tsx';
import { Alert, Notes } from '../../ui/notice.tsx';

function describe(summary: FileSummary): string {
  if (summary.kind === 'bitstream') return `Bitstream of an ${summary.title}`;
  if (summary.kind === 'configuration') {
    const { architecture, grid } = summary.fabric;
    return `Configuration of ${architecture.name}, ${grid} × ${grid}`;
  }
  const logic = summary.luts === undefined ? formatCountOf(summary.gates, 'gate') : formatCountOf(summary.luts, 'LUT');
  const state = summary.flipFlops > 0 ? ` · ${formatCountOf(summary.flipFlops, 'FF')}` : '';
  return `${formatCount(summary.inputs)} in · ${formatCount(summary.outputs)} out · ${logic}${state}`;
}

export function DropZone({ slot, index, removable }: { slot: Slot; index: number; removable: boolean }): ReactNode {
  const [dragged, setDragged] = useState(false);
  const { design, draft, modules, reading, yosysLoaded, error } = slot;
  const isEditing = useRoute(({ view }) => view === 'edit');
  const shown = design?.file ?? (reading && draft);
  const more = shown?.sources?.length ?? 0;
  const edit = (): void => navigate('edit', { design: designLetter(index) });
  const name = `Design ${designLetter(index)}`;
  return (
    <fieldset
      className="slot"
      aria-label={name}
      onDragOver={() => setDragged(true)}
      onDragLeave={() => setDragged(false)}
      onDrop={({ dataTransfer }) => {
        setDragged(false);
        loadFiles(index, [...dataTransfer.files]);
      }}
    >
      <div className="drop-zone" data-filled={design !== undefined} data-dragged={dragged}>
        <FileInput
          label={`Choose a file for ${name}`}
          className="drop-target"
          multiple
          onFiles={(files) => loadFiles(index, files)}
        >
          <DesignBadge design={index} />
          <span className="drop-words">
            <strong title={shown?.name}>
              {shown?.name ?? 'Drop a netlist, or browse'}
              {more > 0 && ` + ${formatCountOf(more, 'file')}`}
            </strong>
            <span>
              {reading ? 'Reading…' : design ? describe(design.summary) : 'Verilog, BLIF, a bitstream and more'}
            </span>
          </span>
        </FileInput>
        <div className="drop-actions">
          {(draft || removable) && (
            <IconButton icon="close" label={`Remove ${name}`} onClick={() => removeDesign(index)} />
          )}
          {draft && design?.summary.kind !== 'bitstream' && (
            <IconButton icon="edit" label={`Edit ${name}`} onClick={edit} />
          )}
        </div>
      </div>
      {design?.summary.kind === 'bitstream' && design.summary.images.length > 0 && (
        <Select
          label={`Image of ${name}`}
          value={design.summary.image ?? ''}
          labels={Object.fromEntries(
            design.summary.images.map((each) => [each.name, `${each.name} ${each.description}`]),
          )}
          onChange={(image) => setDraft(index, { ...design.file, image })}
        />
      )}
      {reading && yosysLoaded !== undefined && (
        <label className="hint">
          Loading Yosys, which reads Verilog
          <progress value={yosysLoaded} />
        </label>
      )}
      {error && !(isEditing && error === slot.fault) && (
        <Alert onDismiss={() => dismissError(index)}>
          <p>{error}</p>
          {design && <p className="hint">{design.file.name} is still loaded.</p>}
          {modules && error === slot.fault && (
            <p className="hint">
              <a href={linkTo('edit', { design: designLetter(index) })}>Edit it</a>, to change a line, add files or
              choose the top module.
            </p>
          )}
        </Alert>
      )}
      {design && design.summary.kind !== 'configuration' && (
        <Notes title="Skipped or assumed" notes={design.summary.notes} />
      )}
    </fieldset>
  );
}
