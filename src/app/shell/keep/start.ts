/** The little of keeping and sharing that the first page holds. The rest is fetched after it. */

import { messageOf } from '../../../core/support/errors.ts';
import { isLink, isProjectName } from '../../../flow/project/names.ts';
import { IS_EMBEDDED } from '../../state/embedded.ts';
import { useOpening } from '../../state/opening.ts';
import { answerTo, transact } from './database.ts';
import { tell } from './notices.ts';

async function withSession(use: (session: typeof import('./session.ts')) => Promise<void>): Promise<void> {
  try {
    await use(await import('./session.ts'));
  } catch (error) {
    const text = `Work cannot be opened or stored until the page is reloaded. ${messageOf(error)}`;
    tell('saving', { text, isProblem: true });
    useOpening.setState({ isStarting: false });
  }
}

function takeProject(files: readonly File[]): boolean {
  const project = files.find(({ name }) => isProjectName(name));
  if (project !== undefined) void withSession(({ openProject }) => openProject(project));
  return project !== undefined;
}

/** Blocked storage is told of only when there is work to lose. */
function mayHaveWork(): Promise<boolean> {
  return transact('readonly', ({ work }) => answerTo(work.count())).then(
    (count) => count > 0,
    (error) => error?.name === 'VersionError',
  );
}

export async function startKeeping(): Promise<void> {
  useOpening.setState({ takeProject });
  const fragment = location.hash;
  window.addEventListener('hashchange', ({ newURL }) => {
    const { hash } = new URL(newURL);
    if (isLink(hash)) void withSession(({ openLink }) => openLink(hash));
  });
  const onDrop = (event: DragEvent): void => {
    // A design's place hands its files on by itself.
    if (event.target instanceof Element && event.target.closest('.slot')) return;
    if (!takeProject([...(event.dataTransfer?.files ?? [])])) return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener('drop', onDrop, { capture: true });

  const hasWork = !IS_EMBEDDED && (await mayHaveWork());
  if (!hasWork && !isLink(fragment)) useOpening.setState({ isStarting: false });
  await withSession(({ startSession }) => startSession(fragment, hasWork));
}
