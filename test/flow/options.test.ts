/** What every entry of the schema promises. A new kind of value needs a sample here. */
import '../../src/labs/list.ts';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addCompareFlags, compareOptions, loadFabric } from '../../src/cli/kit/flags.ts';
import { choicesIn, isTakenBy, offered, withChoices } from '../../src/flow/choices.ts';
import { parallelCommand } from '../../src/flow/experiment/parallel-command.ts';
import { methods } from '../../src/flow/labs.ts';
import type { Kind } from '../../src/flow/option-kinds.ts';
import { ALL_OPTIONS, DEFAULT_COMPARE_OPTIONS as DEFAULTS, type NamedOption } from '../../src/flow/options.ts';
import { readLink, writeLink } from '../../src/flow/project/link.ts';
import { settingsOf, storedSettings } from '../../src/flow/project/settings.ts';
import { parseSnapshot } from '../../src/flow/project/snapshot.ts';
import { compareOptions as libraryOptions } from '../../src/library/options.ts';
import { textFile } from '../support/flows.ts';

function samplesOf({ words, range, item }: Kind): unknown[] {
  if (item) return samplesOf(item).map((sample) => [sample]);
  return words ? Object.keys(words) : (range?.toReversed() ?? [true, { from: 0, to: 1, weight: 3 }]);
}

/** The defaults, with another value for one option and a method that takes it. */
function changed(option: NamedOption) {
  const { name, kind } = offered(option);
  const value = samplesOf(kind).find((sample) => kind.accepts(sample) && sample !== choicesIn(DEFAULTS)[name]);
  expect(value).toBeDefined();
  const method = methods().find((each) => isTakenBy(option, each));
  return { value, options: withChoices(DEFAULTS, { method, [name]: value }) };
}

test.each(ALL_OPTIONS)('$name survives a link', (option) => {
  const { options, value } = changed(option);
  const link = writeLink({ settings: storedSettings({ ...settingsOf(), options }) });
  const opened = settingsOf(readLink(String(link)).settings).options;
  expect(opened).toEqual(options);
  expect(choicesIn(opened)[option.name]).toEqual(value);
});

test.each(ALL_OPTIONS.filter(({ name }) => name !== 'seed'))(
  '$name survives the command of an experiment',
  async (option) => {
    const { options } = changed(option);
    const designs = [textFile('a.blif', ''), textFile('b.blif', '')];
    const { text } = parallelCommand({ options, knob: 'seed', values: [1], seedCount: 1 }, designs);
    const words = text.split(/[\s\\]+/);
    const given = words.slice(words.indexOf('--seed') + 2, words.indexOf('--jobs'));
    const flags = addCompareFlags(new Command().exitOverride())
      .parse(given, { from: 'user' })
      .opts<Parameters<typeof compareOptions>[0]>();
    expect(compareOptions(flags, (await loadFabric(flags.fabric, flags)).architecture, 2)).toEqual(options);
  },
);

test.each(ALL_OPTIONS)('the library takes $name only if its entry says so', (option) => {
  const { options, value } = changed(option);
  const take = () => libraryOptions({ [option.name]: value });
  if (option.inLibrary) expect(take()).toEqual(options);
  else expect(take).toThrow(`options has no field ${option.name}`);
});

test.each(ALL_OPTIONS)('a stored $name of the wrong kind is refused by its name', ({ name, storedAs = name }) => {
  expect(() => parseSnapshot({ settings: { [storedAs]: [-1] } }, 'x')).toThrow(`x: at "settings.${storedAs}", must be`);
});

test('work that is silent on an option opens with its earlier value, and fresh work with its default', () => {
  const [silent, fresh] = [settingsOf({ seed: 1 }), settingsOf(storedSettings(settingsOf()))];
  expect(fresh.options).toEqual(DEFAULTS);
  const usual = choicesIn(DEFAULTS);
  for (const { name, earlier, kind, within, default: byDefault } of ALL_OPTIONS) {
    expect(choicesIn(silent.options)[name], name).toEqual(earlier ?? usual[name]);
    if (earlier !== undefined) expect(usual[name], name).toBeDefined();
    if (byDefault !== undefined) expect(kind.accepts(byDefault) && within === undefined, name).toBe(true);
  }
});

test('the defaults and the stored names are those that were released', () => {
  expect(JSON.parse(JSON.stringify(storedSettings(settingsOf({}))))).toEqual({
    ...{ fabric: 'k4n10', frameLayout: 'sliced', frameRows: 0, seed: 1, effort: 'normal', remap: false },
    ...{ scenario: 'swap', objective: 'frames', method: 'framewise', without: [], weights: [] },
    ...{ speedBudget: 5, writeModel: 'virtex-2' },
  });
});
