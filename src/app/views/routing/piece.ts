import * as z from 'zod/mini';
import { MAX_CHANNEL_WIDTH } from '../../../devices/fabric/architecture.ts';
import { whole } from '../../../flow/project/fields.ts';
import { definePiece } from '../../state/pieces.ts';
import { currentScope, restoredScope } from '../../state/scopes.ts';
import { useRouting } from './store.ts';

export const piece = definePiece({
  name: 'routing',
  schema: z.strictObject({
    step: z.optional(whole()),
    channelWidth: z.optional(whole(1, MAX_CHANNEL_WIDTH)),
    stride: z._default(z.enum(['expansion', 'net', 'iteration']), 'expansion'),
    layer: z._default(z.enum(['overuse', 'present', 'history']), 'overuse'),
  }),
  stores: [useRouting],
  capture() {
    const { scope, at, channelWidth, unit, layer } = useRouting.getState();
    return { ...(scope === currentScope('routing') && { step: at, channelWidth }), stride: unit, layer };
  },
  restore({ step, channelWidth, stride, layer }) {
    useRouting.setState({ scope: restoredScope('routing'), at: step, channelWidth, unit: stride, layer });
  },
});
