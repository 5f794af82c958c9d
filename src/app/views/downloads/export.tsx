import type { ReactNode } from 'react';
import { designLetter, OUTCOME_LABELS, OUTCOMES, type OutcomeName } from '../../../flow/presentation/labels.ts';
import { useGiven } from '../../state/jobs/use-bitstreams.ts';
import { useCompiledDesigns } from '../../state/jobs/use-compiled.tsx';
import { useParameter } from '../../state/route.ts';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { RunStatus } from '../../ui/run-status.tsx';
import { BitstreamDownloads } from './bitstream-downloads.tsx';
import { DesignDownloads, FORMATS } from './design-downloads.tsx';
import '../glossary/glossary.css';

const CONFIGURATION = {
  label: '.config',
  hint: 'Every frame, as text. It can come back as design A, to be updated.',
};

/** Unlike the comparison's downloads, this needs only one design. */
export function Export(): ReactNode {
  const [outcome, setOutcome] = useParameter<OutcomeName>('result', 'optimized', OUTCOMES);
  const configurations = useCompiledDesigns()?.[outcome];
  const given = useGiven();
  if (given) return <BitstreamDownloads given={given} />;
  return (
    <>
      <RunStatus />
      {configurations && (
        <Card
          title="Export"
          lead="Files for other tools, made from the bits. The testbench checks them against your Verilog, in a simulator that is not ours."
          tools={
            configurations.length > 1 && (
              <Segmented label="Result" hideLabel value={outcome} labels={OUTCOME_LABELS} onChange={setOutcome} />
            )
          }
        >
          {configurations.map((configuration, design) => (
            <DesignDownloads key={designLetter(design)} design={design} configuration={configuration} />
          ))}
        </Card>
      )}
      {configurations && (
        <Card title="What the files hold">
          <dl className="glossary">
            {[CONFIGURATION, ...Object.values(FORMATS)].map(({ label, hint }) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{hint}</dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
    </>
  );
}
