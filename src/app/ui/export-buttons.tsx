import { useMutation } from '@tanstack/react-query';
import type { ReactNode, RefObject } from 'react';
import { messageOf } from '../../core/support/errors.ts';
import { type CsvCell, csvText } from '../../flow/presentation/csv.ts';
import { Icon } from './icon.tsx';
import { saveFile } from './save-file.ts';
import './export-buttons.css';

interface Props {
  /** The file's name, without its ending. */
  readonly name: string;
  /** An SVG, a canvas drawn by `useCanvas` or `ZoomCanvas`, or an element with some of those inside. */
  readonly picture?: RefObject<Element | null>;
  /** The figures, with their header first. */
  readonly rows?: () => Iterable<readonly CsvCell[]>;
}

export function ExportButtons({ name, picture, rows }: Props): ReactNode {
  const { mutate, error } = useMutation({
    mutationFn: async (format: string) => {
      if (format === 'csv' && rows) return saveFile(`${name}.csv`, csvText(rows()));
      const { pictureAsPng, pictureAsSvg } = await import('./export-picture.ts');
      const root = picture?.current;
      if (root) saveFile(`${name}.${format}`, format === 'svg' ? pictureAsSvg(root).text : await pictureAsPng(root));
    },
  });
  return (
    <div className="export-buttons">
      <Icon name="download" />
      {[...(picture ? ['svg', 'png'] : []), ...(rows ? ['csv'] : [])].map((format) => (
        <button key={format} type="button" aria-label={`Save ${name}.${format}`} onClick={() => mutate(format)}>
          {format.toUpperCase()}
        </button>
      ))}
      {error && (
        <span className="problem" role="alert">
          {messageOf(error)}
        </span>
      )}
    </div>
  );
}
