import type { ReactNode } from 'react';
import { useBoard, usePcfFault } from '../../state/board.ts';
import { loadPcfs } from '../../state/designs.ts';
import { type Given, useContents, useGiven } from '../../state/jobs/use-bitstreams.ts';
import { Select } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { IconButton } from '../../ui/icon.tsx';
import { Alert } from '../../ui/notice.tsx';

/** The PCF and the package, which name the ports of all the bitstreams. */
export function Board(): ReactNode {
  const pcf = useBoard((board) => board.pcf);
  const fault = usePcfFault((state) => state.fault);
  const given = useGiven();
  return (
    <section className="panel" aria-labelledby="board-title">
      <h2 id="board-title">Board</h2>
      <fieldset
        className="slot"
        aria-label="Pin constraints"
        onDrop={({ dataTransfer }) => loadPcfs([...dataTransfer.files])}
      >
        <div className="drop-zone" data-filled={pcf !== undefined}>
          <FileInput label="Choose a PCF" className="drop-target" onFiles={(files) => loadPcfs(files)}>
            <span className="drop-words">
              <strong title={pcf?.name}>{pcf?.name ?? 'Drop a PCF, or browse'}</strong>
              <span>It names the ports of bitstreams</span>
            </span>
          </FileInput>
          {pcf && (
            <IconButton icon="close" label="Remove the PCF" onClick={() => useBoard.setState({ pcf: undefined })} />
          )}
        </div>
        {fault && (
          <Alert onDismiss={() => usePcfFault.setState({ fault: undefined })}>
            <p>{fault}</p>
            {pcf && <p className="hint">{pcf.name} is still loaded.</p>}
          </Alert>
        )}
        {given && <Package given={given} />}
      </fieldset>
    </section>
  );
}

function Package({ given }: { given: Given }): ReactNode {
  const { pcf, package: chosen } = useBoard();
  const { data: contents = [], isPlaceholderData } = useContents(given);
  const names = new Set([...(contents[0]?.packages ?? []), ...(chosen ? [chosen] : [])]);
  const found = chosen === undefined ? contents[0]?.report?.package : undefined;
  const fault = isPlaceholderData ? undefined : contents.find(({ boardFault }) => boardFault)?.boardFault;
  return (
    <>
      <Select
        label="Package"
        value={chosen ?? ''}
        labels={{
          '': found && pcf ? `${found}, by the PCF’s pins` : 'Not known',
          ...Object.fromEntries([...names].sort().map((name) => [name, name])),
        }}
        onChange={(name) => useBoard.setState({ package: name || undefined })}
      />
      {fault && (
        <Alert>
          <p>{fault.replace('give --package', 'choose a package')}</p>
          <p className="hint">A bitstream that does not fit is shown without the board’s names.</p>
        </Alert>
      )}
    </>
  );
}
