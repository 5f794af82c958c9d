#!/usr/bin/env node
/** The `framewise` command. Exit status: 0 done, 1 the input or the job failed, 2 wrong usage. */
import { CommanderError } from 'commander';
import { printable, printError } from './kit/output.ts';
import { UsageError } from './kit/values.ts';
import { createProgram } from './program.ts';

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // By name, since an error from a worker thread has lost its class.
  if (error.name === 'FramewiseError' || error instanceof UsageError) return error.message;
  return `internal error: ${process.env.FRAMEWISE_DEBUG ? error.stack : `${error.message} (set FRAMEWISE_DEBUG=1 to see where)`}`;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  printError(`cannot write to standard output: ${error.message}`);
  process.exitCode = 1;
});

try {
  await (await createProgram()).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    printError(explain(error).split('\n').map(printable).join('\n'));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
