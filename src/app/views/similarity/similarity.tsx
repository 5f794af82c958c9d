import type { ReactNode } from 'react';
import { METHOD_LABELS } from '../../../flow/presentation/labels.ts';
import { Rullmann } from '../../../labs/rullmann/view/similarity.tsx';
import { Xue } from '../../../labs/xue/view/similarity.tsx';
import { useRequest } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { Segmented } from '../../ui/choices.tsx';
import { useChosenPair } from '../../ui/stepping/pair-choice.tsx';
import '../../../labs/xue/view/xue.css';

const METHODS = { xue: METHOD_LABELS.xue, rullmann: METHOD_LABELS.rullmann };

export function Similarity(): ReactNode {
  const [method, setMethod] = useParameter<keyof typeof METHODS>('method', 'xue', ['xue', 'rullmann']);
  const { pair, choice } = useChosenPair();
  const request = useRequest();
  const Method = method === 'xue' ? Xue : Rullmann;
  return (
    <>
      <div className="card-head">
        <div>
          <h2>Similarity</h2>
          <p className="hint">How two published methods choose which clusters of two designs share a place.</p>
        </div>
        <div className="tools">
          <Segmented label="Paper" hideLabel value={method} labels={METHODS} onChange={setMethod} />
          {choice}
        </div>
      </div>
      {request && <Method request={request} pair={pair} />}
    </>
  );
}
