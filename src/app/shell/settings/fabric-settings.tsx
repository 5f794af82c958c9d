import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../../devices/fabric/presets.ts';
import { architectureWith, choicesIn } from '../../../flow/choices.ts';
import { memoryWarning } from '../../../flow/memory-warning.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { useFixedFabric } from '../../state/designs.ts';
import { useEffectiveOptions, useLoadedDesigns } from '../../state/request.ts';
import { setOptions, usePreferences } from '../../state/settings.ts';
import { inWorker, readFile } from '../../state/workers/worker.ts';
import { Select } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { Alert, ErrorAlert, Notes } from '../../ui/notice.tsx';

const FROM_FILE = 'file';

function describe({ clusterSize, lutSize, wireLength, wireDirection }: Architecture): string {
  const wires = `length-${wireLength} ${wireDirection === 'bidirectional' ? 'two-way ' : ''}wires`;
  return `${formatCountOf(clusterSize, 'LUT')} of ${lutSize} inputs a tile, ${wires}.`;
}

export function FabricChoice(): ReactNode {
  const options = useEffectiveOptions();
  const { architecture } = options;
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
    if (isPresetName(name)) setOptions({ architecture: architectureWith(PRESETS[name], choicesIn(options)) });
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

export function MemoryWarning(): ReactNode {
  const { architecture, grid, channelWidth } = useEffectiveOptions();
  const warning = memoryWarning({ architecture, grid, channelWidth }, useLoadedDesigns().length);
  return warning && <Alert>{warning}</Alert>;
}
