import type { FileFamily } from '../../formats/file-family.ts';
import { isIce40File } from './bitstream/read-bitstream.ts';

export const ICE40_FILES: FileFamily = {
  title: 'an iCE40 bitstream (.bin or .asc)',
  recognizes: isIce40File,
  picture: () => import('./pictures/picture.ts'),
  explorer: () => import('./pictures/explorer.ts'),
  tools: () => import('./file-tools.ts'),
};
