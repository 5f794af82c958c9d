/** Which work is on the page: what was stored, a link, a project file. Opening one never costs the one before. */
import { create } from 'zustand';
import { messageOf } from '../../../core/support/errors.ts';
import { LINK_SOURCE, readLink } from '../../../flow/project/link.ts';
import { isLink } from '../../../flow/project/names.ts';
import { MAX_PROJECT_BYTES, projectName, readProject, writeProject } from '../../../flow/project/project-file.ts';
import type { Snapshot } from '../../../flow/project/snapshot.ts';
import { checkFileSize } from '../../../formats/limits.ts';
import { IS_EMBEDDED } from '../../state/embedded.ts';
import { useOpening } from '../../state/opening.ts';
import { takingTurns } from '../../state/turns.ts';
import { readFile } from '../../state/workers/worker.ts';
import { saveFile } from '../../ui/save-file.ts';
import { adopt, isBlank, pauseSaving, saveNow, startSaving, tabRecord, useSaving } from './autosave.ts';
import { tell } from './notices.ts';
import { type Entry, listRecords, type Place, readRecord, STORED_SOURCE, storageCause, titleOf } from './records.ts';
import { applySnapshot, captureSnapshot, checkPieces, withPersonal } from './snapshot.ts';

/** Work that was left while it could not be stored. It lasts as long as the tab. */
export const useUnsaved = create<{ works: readonly (Entry & { snapshot: Snapshot })[] }>(() => ({ works: [] }));

/** The user's work, while a lesson has the page. */
let lent: Snapshot | undefined;

const sessionBegun = new Promise<void>((resolve) => {
  const stop = useOpening.subscribe(({ hasSession }) => {
    if (!hasSession) return;
    stop();
    resolve();
  });
});

/** One thing is opened at a time, and nothing before the stored work. */
const inTurn = takingTurns(sessionBegun);

const sentence = (error: unknown): string => messageOf(error).replace(/\.?$/, '.');

/** Puts other work on the page. The result is the record of the work that it replaced, if there was any. */
async function replaceWork(
  snapshot: Snapshot,
  source: string,
  place: Place | undefined,
  isUntouched: boolean,
): Promise<string | undefined> {
  let left: Snapshot = {};
  let resume = (): void => {};
  // Not before the designs are read: the user may work on while Yosys loads.
  const setAside = async (): Promise<void> => {
    await saveNow();
    left = lent ?? captureSnapshot();
    resume = pauseSaving();
  };
  let before: ReturnType<typeof useSaving.getState>;
  try {
    if (!(await applySnapshot(snapshot, source, { onRead: setAside }))) return undefined;
    before = useSaving.getState();
    adopt(place, isUntouched);
    if (lent) lent = captureSnapshot();
  } finally {
    resume();
  }
  if (isBlank(left) || IS_EMBEDDED) return undefined;
  if (before.failure !== undefined) {
    const entry = {
      id: before.place.id,
      title: titleOf(left),
      savedAt: Date.now(),
      isUntouched: false,
      snapshot: left,
    };
    useUnsaved.setState(({ works }) => ({ works: [entry, ...works] }));
  }
  return before.place.id;
}

function offerWayBack(what: string, id: string | undefined): void {
  const action = id === undefined ? undefined : { label: 'Back to my work', run: () => openEarlier(id) };
  tell('opening', action && { text: `${what} The work that you had is kept.`, action });
}

function reporting(open: () => Promise<void>): Promise<void> {
  return inTurn(open).catch((error) =>
    tell('opening', { text: `${sentence(error)} Nothing here has changed.`, isProblem: true }),
  );
}

const LINK_OPENED = 'This came from a link.';

export function openLink(fragment: string): Promise<void> {
  return reporting(async () =>
    offerWayBack(
      LINK_OPENED,
      await replaceWork(withPersonal(readLink(fragment), lent ?? captureSnapshot()), LINK_SOURCE, undefined, true),
    ),
  );
}

export function openProject(file: File): Promise<void> {
  return reporting(async () => {
    checkFileSize(file.size, file.name, MAX_PROJECT_BYTES);
    const snapshot = readProject(await readFile(file));
    offerWayBack(`${file.name} is open.`, await replaceWork(snapshot, file.name, undefined, true));
  });
}

export function openEarlier(id: string): Promise<void> {
  return reporting(async () => {
    const unsaved = useUnsaved.getState().works.find((work) => work.id === id);
    const { snapshot, place, isUntouched } = unsaved ? { ...unsaved, place: undefined } : await readRecord(id);
    await replaceWork(snapshot, STORED_SOURCE, place, isUntouched);
    useUnsaved.setState(({ works }) => ({ works: works.filter((work) => work !== unsaved) }));
    for (const topic of ['opening', 'tabs'] as const) tell(topic, undefined);
  });
}

export function startAfresh(): Promise<void> {
  return reporting(async () => offerWayBack('This is a fresh start.', await replaceWork({}, '', undefined, false)));
}

export function saveProject(snapshot = captureSnapshot()): void {
  try {
    saveFile(projectName(snapshot), writeProject(snapshot) as Uint8Array<ArrayBuffer>);
  } catch (error) {
    tell('saving', { text: sentence(error), isProblem: true });
  }
}

/** Saves the user's work, and no more until the result is called. That puts the work back, but not its view. */
export function borrowPage(): Promise<() => Promise<void>> {
  return inTurn(async () => {
    await saveNow();
    const isFirst = lent === undefined;
    lent ??= captureSnapshot();
    const resume = pauseSaving();
    let returned: Promise<void> | undefined;
    const giveBack = async (): Promise<void> => {
      if (lent) await applySnapshot(lent, STORED_SOURCE, { keepsView: true });
      if (isFirst) lent = undefined;
      resume();
    };
    return () => {
      returned ??= inTurn(giveBack);
      return returned;
    };
  });
}

/** The tab's own record after a reload, and else the latest that is the user's own. */
async function recordToResume(): Promise<string | undefined> {
  const entries = await listRecords();
  const own = tabRecord();
  return (
    own === undefined
      ? (entries.find((entry) => !entry.isUntouched) ?? entries[0])
      : entries.find(({ id }) => id === own)
  )?.id;
}

async function resume(id: string): Promise<void> {
  try {
    const { snapshot, place, isUntouched } = await readRecord(id);
    await applySnapshot(snapshot, STORED_SOURCE, { keepsView: true });
    adopt(place, isUntouched);
  } catch (error) {
    const text = `${sentence(error)} It is left as it is, under Share, and new work is stored beside it.`;
    tell('stored', { text, isProblem: true });
  }
}

async function storedOrNothing(id: string | undefined): Promise<Snapshot> {
  try {
    const { snapshot = {} } = id === undefined ? {} : await readRecord(id);
    checkPieces(snapshot, STORED_SOURCE);
    return snapshot;
  } catch {
    // The way back says what is wrong with it.
    return {};
  }
}

async function openFirst(fragment: string, mayHaveWork: boolean): Promise<void> {
  const id = mayHaveWork
    ? await recordToResume().catch((error) => void useSaving.setState({ failure: storageCause(error) }))
    : undefined;
  if (!isLink(fragment)) return id === undefined ? undefined : resume(id);
  try {
    await applySnapshot(withPersonal(readLink(fragment), await storedOrNothing(id)), LINK_SOURCE);
    adopt(undefined, true);
    offerWayBack(LINK_OPENED, id);
  } catch (error) {
    if (id !== undefined) await resume(id);
    tell('opening', { text: sentence(error), isProblem: true });
    // A newer version may open it after a reload.
    history.replaceState(null, '', fragment);
  }
}

useSaving.subscribe(({ failure, yielded }, before) => {
  if (failure !== before.failure) {
    const action = { label: 'Save a project file', run: () => saveProject() };
    const text = `Your work will not survive a reload: ${failure}. It stays in this tab, and what was stored before is unharmed.`;
    tell('saving', failure === undefined ? undefined : { text, isProblem: true, action });
  }
  if (yielded !== undefined && yielded !== before.yielded) {
    tell('tabs', {
      text: 'Another tab has changed this work too. Both are kept: this tab goes on with a copy of its own.',
      action: { label: 'Open the other tab’s', run: () => openEarlier(yielded) },
    });
  }
});

export async function startSession(fragment: string, mayHaveWork: boolean): Promise<void> {
  await openFirst(fragment, mayHaveWork);
  startSaving();
  useOpening.setState({ isStarting: false, hasSession: true });
}
