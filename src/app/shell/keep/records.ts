/** Work as the browser stores it. A record is written only by the tab that last read or wrote it. */
import { FramewiseError } from '../../../core/support/errors.ts';
import { parseSnapshot, type Snapshot } from '../../../flow/project/snapshot.ts';
import { checkVersion, VERSION } from '../../../flow/project/version.ts';
import { answerTo, transact } from './database.ts';

export const STORED_SOURCE = 'The work stored in this browser';

/** Untouched copies of links and files are dropped beyond this many. Nothing else ever is. */
const MOST_UNTOUCHED = 8;

export interface Entry {
  readonly id: string;
  readonly title: string;
  /** In milliseconds since 1970. */
  readonly savedAt: number;
  /** As it came from a link or a file. */
  readonly isUntouched: boolean;
}

/** A record as a tab knows it. Each write makes a new revision. */
export interface Place {
  readonly id: string;
  readonly revision?: string;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

const fieldsOf = (record: unknown): Record<string, unknown> => Object(record);

export function titleOf({ designs = [] }: Snapshot): string {
  return designs.flatMap((design) => design?.name ?? []).join(', ') || 'Settings and labs';
}

async function entriesIn(work: IDBObjectStore): Promise<Entry[]> {
  const [ids, records] = await Promise.all([answerTo(work.getAllKeys()), answerTo(work.getAll())]);
  const entries = records.map(fieldsOf).map(({ version, title, savedAt, isUntouched }, i) => ({
    id: String(ids[i]),
    title: typeof title === 'string' ? title : 'Unknown work',
    savedAt: Number(savedAt) || 0,
    isUntouched: version === VERSION && isUntouched === true,
  }));
  return entries.sort((a, b) => b.savedAt - a.savedAt);
}

/** The latest first, whether or not they can be read. */
export function listRecords(): Promise<Entry[]> {
  return transact('readonly', ({ work }) => entriesIn(work));
}

/** As it is stored, unchecked. */
export function rawRecord(id: string): Promise<Record<string, unknown>> {
  return transact('readonly', async ({ work, designs }) => ({
    ...fieldsOf(await answerTo(work.get(id))),
    designs: await answerTo(designs.get(id)),
  }));
}

export async function readRecord(id: string): Promise<{ place: Place; snapshot: Snapshot; isUntouched: boolean }> {
  const { version, revision, choices, designs, isUntouched } = await rawRecord(id);
  checkVersion(version, STORED_SOURCE);
  if (typeof revision !== 'string' || !(choices instanceof Object) || designs === undefined) {
    throw new FramewiseError(`${STORED_SOURCE} is damaged: a part of it is missing.`);
  }
  const snapshot = parseSnapshot({ ...choices, designs }, STORED_SOURCE);
  return { place: { id, revision }, snapshot, isUntouched: isUntouched === true };
}

/** Where anyone else has changed the record, it stays, and this becomes a new one. */
export function writeRecord(
  place: Place,
  snapshot: Snapshot,
  { isUntouched, hasSameDesigns }: { isUntouched: boolean; hasSameDesigns: boolean },
): Promise<Place> {
  return transact('readwrite', async ({ work, designs }) => {
    const present: unknown = await answerTo(work.get(place.id));
    const { version, revision: found } = fieldsOf(present);
    const isOurs = version === VERSION && found !== undefined && found === place.revision;
    const id = isOurs || present === undefined ? place.id : newId();
    const revision = newId();
    const { designs: files = [], ...choices } = snapshot;
    work.put({ version: VERSION, revision, savedAt: Date.now(), title: titleOf(snapshot), isUntouched, choices }, id);
    if (!(isOurs && hasSameDesigns)) designs.put(files, id);
    const untouched = isUntouched ? (await entriesIn(work)).filter((entry) => entry.isUntouched) : [];
    for (const old of untouched.slice(MOST_UNTOUCHED)) for (const table of [work, designs]) table.delete(old.id);
    return { id, revision };
  });
}

export function deleteRecord(id: string): Promise<void> {
  return transact('readwrite', async (tables) => {
    for (const table of Object.values(tables)) table.delete(id);
  });
}

/** Why the store failed, as the end of a sentence. */
export function storageCause(error: unknown): string {
  const name = error instanceof Error ? error.name : undefined;
  if (name === 'QuotaExceededError') return 'the disk, or this site’s share of it, is full';
  if (name === 'VersionError') return 'a newer Framewise has taken over this browser’s storage';
  return name === 'FramewiseError' ? (error as Error).message : 'this browser blocks storage for the page';
}
