import type { ComponentType, ReactNode } from 'react';
import { methodWords } from '../../../flow/labs.ts';
import type { Method } from '../../../flow/options.ts';
import { ofLabs } from '../../../labs/parts.ts';
import type { Pair } from '../../state/focus.ts';
import { type Request, useRequest } from '../../state/request.ts';
import { useParameter } from '../../state/route.ts';
import { CardHead } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { useChosenPair } from '../../ui/stepping/pair-choice.tsx';

type Paper = ComponentType<{ request: Request; pair: Pair }>;

const PAPERS = ofLabs(
  import.meta.glob<Paper>('../../../labs/*/view/similarity.tsx', { eager: true, import: 'Similarity' }),
);
const NAMES = [...PAPERS.keys()];
const METHODS = Object.fromEntries(NAMES.map((name) => [name, methodWords(name as Method).label]));

export function Similarity(): ReactNode {
  const [method, setMethod] = useParameter('method', NAMES[0], NAMES);
  const { pair, choice } = useChosenPair();
  const request = useRequest();
  const Shown = PAPERS.get(method) as Paper;
  return (
    <>
      <CardHead title="Similarity" lead="How published methods choose which clusters of two designs share a place.">
        <div className="tools">
          <Segmented label="Paper" hideLabel value={method} labels={METHODS} onChange={setMethod} />
          {choice}
        </div>
      </CardHead>
      {request && <Shown request={request} pair={pair} />}
    </>
  );
}
