import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { navigate } from '../state/route.ts';
import { select, toggleNet } from '../state/selection.ts';
import { Guard } from '../ui/guard.tsx';
import { Icon } from '../ui/icon.tsx';
import { lazily } from '../ui/lazily.tsx';
import type { Results } from '../views/inspector/search-results.tsx';
import './search.css';

const SearchResults = lazily(async () => (await import('../views/inspector/search-results.tsx')).SearchResults);

/** Selects by name. From a view that is not about the loaded designs, it goes to the fabric. */
export function Search({ showsDesigns }: { showsDesigns: boolean }): ReactNode {
  const id = useId();
  const results = useRef<Results>(null);
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const [focused, setFocused] = useState(false);
  const isOpen = focused && text.trim() !== '';
  const choose = (index: number, { shiftKey }: { shiftKey: boolean }): void => {
    const selected = results.current?.selectionAt(index);
    if (selected === undefined) return;
    if (shiftKey && selected.name !== undefined) toggleNet(selected.name);
    select(selected);
    setText('');
    if (!showsDesigns) navigate('fabric');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const count = results.current?.count || 1;
    if (event.key === 'ArrowDown') setActive((active + 1) % count);
    else if (event.key === 'ArrowUp') setActive((active + count - 1) % count);
    else if (event.key === 'Enter') choose(active, event);
    else if (event.key === 'Escape') setText('');
    else return;
    event.preventDefault();
  };
  return (
    <div className="search">
      <Icon name="search" />
      <input
        type="text"
        role="combobox"
        aria-label="Find a signal, LUT, wire, frame or bit"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen ? `${id}-${active}` : undefined}
        placeholder="Find by name"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(0);
        }}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onKeyDown={onKeyDown}
      />
      {isOpen && (
        <div className="search-results">
          <Guard name="The matches">
            <SearchResults ref={results} onChoose={choose} {...{ id, text, active }} />
          </Guard>
        </div>
      )}
    </div>
  );
}
