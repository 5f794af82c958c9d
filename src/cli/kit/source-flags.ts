/** The options that say how designs are read. Each is for every design, or with a prefix such as `b:` for one. */
import type { Command } from 'commander';
import type { Snapshot } from '../../flow/project/snapshot.ts';
import type { DesignFile } from '../../formats/design-file.ts';

export interface SourceFlags {
  readonly source?: string[];
  readonly includeDir?: string[];
  readonly top?: string[];
  readonly set?: string[];
  readonly define?: string[];
  /** No option: the project file that was given in place of the designs. */
  readonly project?: { readonly snapshot: Snapshot; readonly designs: readonly DesignFile[] };
}

export function addSourceFlags(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .optionsGroup('Sources (each may be repeated; a prefix, as in --set b:WIDTH=8, keeps one to that design):')
    .option('--top <module>', 'the top module (default: the one that no other uses)', collect)
    .option('--source <file>', 'a further Verilog file', collect)
    .option('-I, --include-dir <dir>', 'where else to look for included files', collect)
    .option('--set <name=value>', 'a value for a parameter of the top Verilog module', collect)
    .option('-D, --define <name[=value]>', 'a Verilog macro', collect);
}
