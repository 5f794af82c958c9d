import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  type Architecture,
  fcRoundingOf,
  MAX_CHANNEL_WIDTH,
  MAX_GRID,
  withFcRounding,
} from '../../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../../devices/fabric/presets.ts';
import { memoryWarning } from '../../../flow/memory-warning.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { useEffectiveOptions, useLoadedDesigns } from '../../state/request.ts';
import { setOptions, usePreferences } from '../../state/settings.ts';
import { inWorker, readFile } from '../../state/workers/worker.ts';
import { Segmented, Select } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { Alert, ErrorAlert, Notes } from '../../ui/notice.tsx';
import { NumberField } from '../../ui/text-field.tsx';

const FROM_FILE = 'file';

function describe({ clusterSize, lutSize, wireLength, wireDirection }: Architecture): string {
  const wires = `length-${wireLength} ${wireDirection === 'bidirectional' ? 'two-way ' : ''}wires`;
  return `${formatCountOf(clusterSize, 'LUT')} of ${lutSize} inputs a tile, ${wires}.`;
}

export function FabricChoice(): ReactNode {
  const { architecture } = useEffectiveOptions();
  const fixed = useFixedFabric() !== undefined;
  const { fabricFile, usesFabricFile } = usePreferences();
  const open = useMutation({
    mutationFn: async (source: File) => {
      const file = await readFile(source);
      return { name: file.name, ...(await inWorker((engine) => engine.readArchitecture(file))) };
    },
    onSuccess: (opened) => {
      usePreferences.setState({ fabricFile: opened, usesFabricFile: true });
      setOptions({ architecture: opened.architecture });
    },
  });
  const choose = (name: string): void => {
    open.reset();
    usePreferences.setState({ usesFabricFile: name === FROM_FILE });
    const { frameLayout, frameRows } = architecture;
    if (isPresetName(name))
      setOptions({
        architecture: withFcRounding({ ...PRESETS[name], frameLayout, frameRows }, fcRoundingOf(architecture)),
      });
    else if (fabricFile) setOptions({ architecture: fabricFile.architecture });
  };
  const labels: Record<string, string> = Object.fromEntries(Object.keys(PRESETS).map((name) => [name, name]));
  if (fixed) labels[FROM_FILE] = `${architecture.name}, as in A`;
  else if (fabricFile) labels[FROM_FILE] = fabricFile.name;
  return (
    <div className="field">
      <div className="field-with-button">
        <Select
          label="Fabric"
          value={fixed || usesFabricFile ? FROM_FILE : architecture.name}
          labels={labels}
          disabled={fixed}
          onChange={choose}
        />
        <FileInput
          label="Open a fabric file: VPR XML or JSON"
          className="button"
          disabled={fixed}
          onFiles={([file]) => open.mutate(file)}
        >
          Open…
        </FileInput>
      </div>
      <p className="hint">{describe(architecture)}</p>
      <ErrorAlert error={open.error} />
      {usesFabricFile && !fixed && <Notes title="Ignored in the file" notes={fabricFile?.notes ?? []} />}
    </div>
  );
}

export function FabricSize(): ReactNode {
  const { architecture, grid, channelWidth } = useEffectiveOptions();
  const warning = memoryWarning({ architecture, grid, channelWidth }, useLoadedDesigns().length);
  const fixed = useFixedFabric() !== undefined;
  return (
    <fieldset className="fields" disabled={fixed}>
      <div className="field-pair">
        <NumberField
          label="Grid"
          value={grid}
          range={[1, MAX_GRID]}
          placeholder="smallest"
          onChange={(grid) => setOptions({ grid })}
        />
        <NumberField
          label="Channel width"
          value={channelWidth}
          range={[1, MAX_CHANNEL_WIDTH]}
          placeholder="1.3 × least"
          onChange={(channelWidth) => setOptions({ channelWidth })}
        />
      </div>
      {warning && <Alert>{warning}</Alert>}
      <Segmented
        label="Frame layout"
        value={architecture.frameLayout}
        labels={{ sliced: 'Sliced', packed: 'Packed' }}
        hint={
          architecture.frameLayout === 'sliced'
            ? 'One bit of every LUT in a frame, as in the first Virtex.'
            : 'A LUT’s bits side by side, in frames of the 7-series’ size.'
        }
        onChange={(frameLayout) => setOptions({ architecture: { ...architecture, frameLayout } })}
      />
      <NumberField
        label="Rows in a frame"
        value={architecture.frameRows || undefined}
        range={[0, MAX_GRID]}
        placeholder="the whole column"
        onChange={(frameRows = 0) => setOptions({ architecture: { ...architecture, frameRows } })}
      />
      <Segmented
        label="Round Fc for each"
        value={fcRoundingOf(architecture)}
        labels={{ port: 'Port', pin: 'Pin' }}
        hint="VPR rounds a port’s total of tracks, and deals it out to the pins."
        onChange={(rounding) => setOptions({ architecture: withFcRounding(architecture, rounding) })}
      />
    </fieldset>
  );
}
