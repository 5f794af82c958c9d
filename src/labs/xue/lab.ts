/** Xue et al.: placing a design over another by the similarity of their clusters. */
import { LABS } from '../../flow/labs.ts';

declare module '../../flow/options.ts' {
  interface Methods {
    xue: true;
  }
}

LABS.push({
  name: 'xue',
  method: {
    label: 'Xue et al.',
    hint: 'Places each block on the one most like it.',
    steps: { xue: 'Similarity matching' },
    weights: {
      alpha: { label: 'α, own block', help: 'the weight of a block against its neighbours' },
      beta: { label: 'β, content', help: 'the weight of content against topology' },
    },
  },
});
