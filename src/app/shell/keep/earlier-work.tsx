import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { toBase64 } from '../../../flow/project/base64.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { IconButton } from '../../ui/icon.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { useSaving } from './autosave.ts';
import { deleteRecord, type Entry, listRecords, rawRecord, readRecord } from './records.ts';
import { openEarlier, saveProject, useUnsaved } from './session.ts';

const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
const unsavedWork = (id: string) => useUnsaved.getState().works.find((work) => work.id === id);

/** A record that cannot be read is saved as it is, so that what it holds can be got out by hand. */
async function saveCopy(id: string): Promise<void> {
  try {
    saveProject((unsavedWork(id) ?? (await readRecord(id))).snapshot);
  } catch {
    const asText = (_: string, value: unknown): unknown => (value instanceof Uint8Array ? toBase64(value) : value);
    saveFile('stored-work.json', JSON.stringify(await rawRecord(id), asText, 2));
  }
}

/** Every record but this tab's own. */
export function EarlierWork({ onOpen }: { onOpen: () => void }): ReactNode {
  const own = useSaving((saving) => saving.place.id);
  const unsaved = useUnsaved((state) => state.works);
  const { data: stored = [], refetch } = useQuery({ queryKey: ['stored work'], queryFn: listRecords, gcTime: 0 });
  const [doomed, setDoomed] = useState<string>();
  const entries: Entry[] = [...unsaved, ...stored.filter(({ id }) => id !== own && !unsavedWork(id))];
  const remove = async (id: string): Promise<void> => {
    if (unsavedWork(id)) useUnsaved.setState({ works: unsaved.filter((work) => work.id !== id) });
    else await deleteRecord(id).catch(() => {});
    await refetch();
  };
  if (entries.length === 0) return null;
  return (
    <ul className="share-earlier" aria-label="Earlier work">
      {entries.map(({ id, title, savedAt, isUntouched }) => (
        <li key={id}>
          <LinkButton
            onClick={() => {
              onOpen();
              void openEarlier(id);
            }}
          >
            {title}
          </LinkButton>
          <span className="hint">
            {unsavedWork(id) ? 'In this tab only' : savedAt > 0 && savedAt < 8e15 && TIME.format(savedAt)}
            {isUntouched && ' · as it was opened'}
          </span>
          <IconButton icon="download" label={`Save a copy of ${title}`} onClick={() => saveCopy(id)} />
          <Button
            aria-label={`${doomed === id ? 'Delete for good' : 'Delete'}: ${title}`}
            onClick={() => (doomed === id ? remove(id) : setDoomed(id))}
            onBlur={() => setDoomed(undefined)}
          >
            {doomed === id ? 'Delete for good' : 'Delete'}
          </Button>
        </li>
      ))}
    </ul>
  );
}
