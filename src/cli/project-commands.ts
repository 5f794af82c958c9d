/** Project files on the command line: in place of a command's designs, and the command that saves one. */
import type { Command } from 'commander';
import { isProjectName } from '../flow/project/names.ts';
import { addCompareFlags } from './kit/flags.ts';
import { UsageError } from './kit/values.ts';

/** Lets one project file stand for the command's designs, of which it needs `least`, and for the flags not given. */
export function takingProject(command: Command, least: 1 | 2): Command {
  return command.hook('preAction', async () => {
    const { args } = command;
    if (!args.some(isProjectName)) {
      if (args.length < least)
        command.error("error: missing required argument 'b'", { code: 'commander.missingArgument' });
      return;
    }
    if (args.length > 1) throw new UsageError('A project file stands for all the designs: give it alone.');
    (await import('./open-project.ts')).openProject(command, args[0], least);
  });
}

export function addProjectCommand(command: Command): Command {
  takingProject(command, 1)
    .argument('<designs...>', 'A, B and on, or a project file to change')
    .option('--out <file.framewise>', 'write the project file')
    .option('--link <url>', 'print a link to the page that is at this address');
  return addCompareFlags(command);
}
