import type { ReactNode } from 'react';
import { useOpenDesigns } from '../state/request.ts';
import { toggleTheme, useTheme } from '../state/theme.ts';
import type { View } from '../state/view.ts';
import { Icon } from '../ui/icon.tsx';
import { ShareButton } from './keep/share-button.tsx';
import { GroupLinks, ViewLinks } from './navigation.tsx';
import { Search } from './search.tsx';

export function Masthead({ view, onSkip }: { view: View | undefined; onSkip: () => void }): ReactNode {
  const dark = useTheme((theme) => theme.dark);
  const hasDesigns = useOpenDesigns().length > 0;
  return (
    <>
      <header className="masthead">
        <button type="button" className="skip-link" onClick={onSkip}>
          Skip to the view
        </button>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={28} height={28} />
        <h1>Framewise</h1>
        <GroupLinks current={view} />
        {hasDesigns && <Search showsDesigns={view?.panel === true} />}
        <ShareButton />
        <button
          type="button"
          className="icon-button"
          aria-label={dark ? 'Use the light theme' : 'Use the dark theme'}
          onClick={toggleTheme}
        >
          <Icon name={dark ? 'sun' : 'moon'} />
        </button>
      </header>
      {view && <ViewLinks current={view} />}
    </>
  );
}
