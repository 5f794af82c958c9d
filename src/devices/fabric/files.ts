import type { FileFamily } from '../../formats/file-family.ts';
import { decodeText } from '../../formats/text.ts';

const OPENING_BYTES = 256;

export const FABRIC_FILES: FileFamily = {
  title: 'a configuration of a fabric (.config)',
  recognizes: (bytes) => /^\s*framewise-/.test(decodeText(bytes.subarray(0, OPENING_BYTES))),
  picture: () => import('./pictures/picture.ts'),
  tools: () => import('./file-tools.ts'),
};
