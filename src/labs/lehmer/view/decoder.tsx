import { type ReactNode, useRef } from 'react';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { useEffectiveOptions } from '../../../app/state/request.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';
import { bitsFor } from '../../../core/support/bits.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { selectBitsOf } from '../engine/decoder.ts';
import { DecoderDiagram } from './decoder-diagram.tsx';
import { useLehmer } from './store.ts';
import { LEHMER } from './worker.ts';

export function Decoder(): ReactNode {
  const selects = useLehmer((state) => state.selects);
  const { architecture } = useEffectiveOptions();
  const picture = useRef<SVGSVGElement>(null);
  const selectBits = Math.max(selectBitsOf(architecture), bitsFor(Math.max(...selects)));
  const { result, error } = useWorkerJob(LEHMER, ['lehmer-decoder', selects.length, selectBits], 'at once', (worker) =>
    worker.decoder(selects.length, selectBits),
  );
  return (
    <Card
      title="The decoder at work"
      lead="One small circuit serves the whole chip as the bitstream loads. Two digits are merged where that gains a bit."
      tools={<ExportButtons name="decoder" picture={picture} />}
      busy={result === undefined && error === null}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="table-scroll" tabIndex={0}>
        <DecoderDiagram selects={selects} ref={picture} />
      </div>
      <div className="tools spread">
        <p>
          {result && (
            <>
              <strong>{formatCountOf(result.gates, 'gate')}</strong> for selects of {selectBits} bits:{' '}
              {result.gatesByStage.compare} compare, {result.gatesByStage.count} count and {result.gatesByStage.merge}{' '}
              merge.
            </>
          )}
        </p>
        <Button
          icon="download"
          disabled={!result}
          onClick={() => result && saveFile('lehmer_decoder.v', result.verilog)}
        >
          lehmer_decoder.v
        </Button>
      </div>
      <ErrorAlert error={error} />
    </Card>
  );
}
