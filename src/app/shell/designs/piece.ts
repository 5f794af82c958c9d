import * as z from 'zod/mini';
import { decodeText, encodeText } from '../../../formats/text.ts';
import { useBoard } from '../../state/board.ts';
import { definePiece } from '../../state/pieces.ts';

export const piece = definePiece({
  name: 'board',
  schema: z.strictObject({
    package: z.optional(z.string()),
    pcf: z.optional(z.strictObject({ name: z.string(), text: z.string() })),
  }),
  stores: [useBoard],
  capture() {
    const { pcf, ...rest } = useBoard.getState();
    return { ...rest, pcf: pcf && { name: pcf.name, text: decodeText(pcf.bytes) } };
  },
  restore: ({ pcf, ...rest }) =>
    useBoard.setState({ ...rest, pcf: pcf && { name: pcf.name, bytes: encodeText(pcf.text) } }, true),
});
