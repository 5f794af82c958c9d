import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { MAX_LINK_CHARACTERS } from '../../../flow/project/link.ts';
import { LinkButton } from '../../ui/button.tsx';

/** The link is shown too, since a page that is not served securely has no clipboard. */
export function CopyLink({ linkOf }: { linkOf: () => string }): ReactNode {
  const [made, setMade] = useState<{ link: string; isCopied: boolean }>();
  const copy = async (): Promise<void> => {
    const link = linkOf();
    try {
      await navigator.clipboard.writeText(link);
      setMade({ link, isCopied: true });
    } catch {
      setMade({ link, isCopied: false });
    }
  };
  return (
    <>
      <LinkButton onClick={copy}>Copy link</LinkButton>
      {made && (
        <div className="field lesson-link">
          <input
            type="text"
            readOnly
            aria-label="Link to this step"
            value={made.link}
            onFocus={({ target }) => target.select()}
          />
          <p role="status">
            {made.isCopied ? 'Copied.' : 'Copy it from here.'}
            {made.link.length > MAX_LINK_CHARACTERS &&
              ` It has ${formatCount(made.link.length)} characters, and mail or a course system may cut it. The lesson’s file is safer.`}
          </p>
        </div>
      )}
    </>
  );
}
