import type { ReactNode } from 'react';

interface Props {
  readonly label: string;
  readonly multiple?: boolean;
  readonly disabled?: boolean;
  readonly className: string;
  readonly onFiles: (files: File[]) => void;
  readonly children: ReactNode;
}

/** Anything that opens the file picker. The real input is inside it, unseen, for the keyboard. */
export function FileInput({ label, className, onFiles, children, ...input }: Props): ReactNode {
  return (
    <label className={`file-input ${className}`}>
      <input
        {...input}
        type="file"
        className="visually-hidden"
        aria-label={label}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Cleared, so that choosing the same file after editing it is a change too.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
      {children}
    </label>
  );
}
