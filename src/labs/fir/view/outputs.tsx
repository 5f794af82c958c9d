import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { loadTexts } from '../../../app/state/designs.ts';
import { navigate } from '../../../app/state/route.ts';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { saveFile } from '../../../app/ui/save-file.ts';
import type { FirFormat } from '../engine/fir.ts';
import { useSentModes } from './compare-card.tsx';
import { ModeChoice } from './mode-choice.tsx';
import type { Designed } from './use-filters.ts';
import { FIR } from './worker.ts';

const FORMATS: readonly (readonly [FirFormat, string])[] = [
  ['v', 'Verilog'],
  ['vhd', 'VHDL'],
  ['bench', 'Gates'],
];

/** Beyond this area, in adder bits, a comparison takes minutes. */
const LARGE_AREA = 1500;

export function Outputs({ designed, isCurrent }: { designed: Designed; isCurrent: boolean }): ReactNode {
  const { request, report, reconfiguredAreas } = designed;
  const count = report.modes.length;
  const [chosen, setChosen] = useState([0, 1]);
  const modes = chosen.map((mode) => Math.min(mode, count - 1));
  const save = useMutation({
    mutationFn: async ([format, title]: (typeof FORMATS)[number]) => {
      const all = [...report.modes.keys()];
      const zip = await FIR.run(async (api) => api.zip(await api.modeFiles(request, all, format)));
      saveFile(`fir-${title.toLowerCase()}.zip`, zip);
    },
  });
  const send = useMutation({
    mutationFn: async () => {
      const files = await FIR.run((api) => api.modeFiles(request, modes, 'bench'));
      useSentModes.setState({ sent: { report, reconfiguredAreas, modes, texts: files.map(({ text }) => text) } });
      loadTexts(files.map(({ path, text }) => ({ name: path, text })));
      navigate('compare');
    },
  });
  return (
    <div className="card-pair">
      <Card
        title="Check it on the fabric"
        lead={`Two modes replace the designs in Compare, which sets the estimate beside real frames.${report.area > LARGE_AREA ? ' Filters of this size take minutes to compile.' : ''}`}
      >
        <div className="tools">
          <ModeChoice label="From" count={count} mode={modes[0]} onChange={(mode) => setChosen(modes.with(0, mode))} />
          to
          <ModeChoice label="To" count={count} mode={modes[1]} onChange={(mode) => setChosen(modes.with(1, mode))} />
          <Button primary disabled={!isCurrent || send.isPending} onClick={() => send.mutate()}>
            Compare these modes
          </Button>
        </div>
        <ErrorAlert error={send.error} />
      </Card>
      <Card
        title="Downloads"
        lead={`A file for each mode, with fir(clk, x, y) from ${report.inputBits} signed bits to ${report.outputBits}.`}
      >
        <div className="tools">
          {FORMATS.map((format) => (
            <Button key={format[0]} icon="download" disabled={!isCurrent} onClick={() => save.mutate(format)}>
              {format[1]}
            </Button>
          ))}
        </div>
        <ErrorAlert error={save.error} />
      </Card>
    </div>
  );
}
