/**
 * Replaces a set of files as one: whatever stops the run, old and new files never stand side by side.
 *
 * The new files are written in full beside their places. Then the old ones are moved aside, last first, and the new
 * ones moved in, so the last file of a set is there only while all the others are. A failure moves everything back,
 * and a signal waits for the end. SIGKILL cannot wait: it leaves files named NAME.PID.framewise-new or -old, in plain
 * sight, which the next run to write those files clears away.
 */
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const LEFTOVER = /^(.*)\.(\d+)(?:-\d+)?\.framewise-(?:new|old)$/s;
/** With four bytes a character and the suffix, this stays within the 255 bytes of a name. */
const KEPT_CHARACTERS = 50;

/** Node runs a signal's listener only between turns of its loop, so one that comes during `action` ends the run after it. */
function holdingSignals(action: () => void): void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, raise);
  };
  const raise = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, raise);
  try {
    action();
  } finally {
    // The first may come before the loop has looked for signals again.
    setImmediate(() => setImmediate(release));
  }
}

function stem(place: string): string {
  return [...basename(place)].slice(0, KEPT_CHARACTERS).join('');
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Tidying must neither hide the failure that called for it, nor fail a run whose files are in place. */
function ifPossible(action: () => void): void {
  try {
    action();
  } catch {}
}

/** Runs a step on the file of this path, and words its failure. */
export type Attempt = (path: string, step: () => void) => void;

interface Entry {
  readonly path: string;
  readonly place: string;
  /** Undefined for a file that is only removed. */
  readonly staged?: string;
}

export class Replacement {
  private readonly entries: Entry[] = [];
  private readonly undo: (() => void)[] = [];
  private names = 0;

  private readonly attempt: Attempt;

  private constructor(attempt: Attempt) {
    this.attempt = attempt;
  }

  /** `isRelated` knows the names of further files whose leftovers are to go. */
  static run(attempt: Attempt, fill: (files: Replacement) => void, isRelated?: (name: string) => boolean): void {
    const files = new Replacement(attempt);
    holdingSignals(() => {
      try {
        fill(files);
        files.commit();
      } catch (error) {
        for (const step of files.undo.reverse()) ifPossible(step);
        throw error;
      }
      files.clearLeftovers(isRelated);
    });
  }

  /** `place` is `path` with its links followed. */
  write(path: string, place: string, content: string | Uint8Array): void {
    const staged = this.beside(place, 'new');
    this.attempt(path, () => {
      this.makeFolder(dirname(place));
      this.undo.push(() => rmSync(staged, { force: true }));
      // A full disk may show only when the data is flushed.
      writeFileSync(staged, content, { mode: statSync(place, { throwIfNoEntry: false })?.mode, flush: true });
    });
    this.entries.push({ path, place, staged });
  }

  remove(path: string): void {
    this.entries.unshift({ path, place: path });
  }

  private beside(place: string, age: 'new' | 'old'): string {
    const name = stem(place);
    const id = name === basename(place) ? process.pid : `${process.pid}-${this.names++}`;
    return join(dirname(place), `${name}.${id}.framewise-${age}`);
  }

  private makeFolder(folder: string): void {
    if (existsSync(folder)) return;
    this.makeFolder(dirname(folder));
    // Another run may make it at the same moment.
    mkdirSync(folder, { recursive: true });
    this.undo.push(() => rmdirSync(folder));
  }

  private move(path: string, from: string, to: string): void {
    this.attempt(path, () => renameSync(from, to));
    this.undo.push(() => renameSync(to, from));
  }

  private commit(): void {
    const { entries } = this;
    // One file replaces another in a single step.
    const old = entries.length === 1 && entries[0].staged ? [] : entries.filter(({ place }) => existsSync(place));
    const aside = old.toReversed().map(({ path, place }) => {
      const name = this.beside(place, 'old');
      this.move(path, place, name);
      return name;
    });
    for (const { path, place, staged } of entries) if (staged !== undefined) this.move(path, staged, place);
    for (const name of aside) ifPossible(() => rmSync(name));
  }

  private clearLeftovers(isRelated?: (name: string) => boolean): void {
    const stems = new Set(this.entries.map(({ place }) => join(dirname(place), stem(place))));
    for (const folder of new Set(this.entries.map(({ place }) => dirname(place)))) {
      ifPossible(() => {
        for (const leftover of readdirSync(folder)) {
          const [, name, pid] = LEFTOVER.exec(leftover) ?? [];
          const isOurs = name !== undefined && (stems.has(join(folder, name)) || isRelated?.(name));
          if (isOurs && !isRunning(Number(pid))) rmSync(join(folder, leftover));
        }
      });
    }
  }
}
