/** The flags of the options' schema. Each leaves its value under the option's name. */
import { type Command, Option } from 'commander';
import { offered } from '../../flow/choices.ts';
import { SWITCH } from '../../flow/option-kinds.ts';
import { ALL_OPTIONS, type NamedOption, OPTIONS, type OptionName } from '../../flow/options.ts';
import { letterWeight, listOf, parserOf } from './values.ts';

const HEADINGS: Record<NamedOption['group'], string> = {
  fabric: 'Fabric:',
  compiling: 'Compiling:',
  mapping: 'Compiling:',
  placer: 'Placer (by default these follow the effort):',
  reconfiguration: 'Reconfiguration:',
};

export function flagOf(name: OptionName, help?: string): Option {
  const entry = offered({ name, ...OPTIONS[name] });
  const { kind } = entry;
  const flag = new Option(entry.flag, help ?? entry.help).conflicts(entry.conflicts ?? []);
  flag.attributeName = () => name;
  if (kind === SWITCH) return flag;
  // Which design a letter stands for is known only with the command's arguments.
  if (name === 'weights') return flag.argParser(listOf(letterWeight));
  if (kind.item) return flag.argParser(listOf(parserOf(kind.item)));
  flag.default(entry.default);
  return kind.words ? flag.choices(Object.keys(kind.words)) : flag.argParser(parserOf(kind));
}

/** An option that no listed lab takes has no help, and no flag. */
export function addFlagGroup(command: Command, group: NamedOption['group'], except?: OptionName): Command {
  command.optionsGroup(HEADINGS[group]);
  for (const option of ALL_OPTIONS) {
    if (option.group === group && option.name !== except && offered(option).help)
      command.addOption(flagOf(option.name));
  }
  return command;
}
