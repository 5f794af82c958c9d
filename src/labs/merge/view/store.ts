/** What the user chose in the merge lab. */
import { create } from 'zustand';
import { DEFAULT_MERGE_OPTIONS, type MergeOptions, type NamedPair } from '../engine/options.ts';

export type Rule = 'pinned' | 'forbidden';

interface MergeChoices extends MergeOptions {
  /** The designs whose components the pins and prohibitions name. For any others there are none. */
  readonly rulesFor: string;
}

export const useMergeChoices = create<MergeChoices>(() => ({ ...DEFAULT_MERGE_OPTIONS, rulesFor: '' }));

export const setMergeChoices: (change: Partial<MergeChoices>) => void = useMergeChoices.setState;

/** Stands for the two designs that are merged. */
export function designsKey([a, b]: readonly { id: number }[]): string {
  return `${a?.id} ${b?.id}`;
}

export function optionsFor({ rulesFor, ...options }: MergeChoices, designs: string): MergeOptions {
  return rulesFor === designs ? options : { ...options, pinned: [], forbidden: [] };
}

export function ruleOf(options: MergeOptions, [a, b]: NamedPair): Rule | undefined {
  return (['pinned', 'forbidden'] as const).find((rule) =>
    options[rule].some((pair) => pair[0] === a && pair[1] === b),
  );
}

/** A new pin replaces any other of either component. */
export function setRule(designs: string, pair: NamedPair, rule: Rule | undefined): void {
  const { pinned, forbidden } = optionsFor(useMergeChoices.getState(), designs);
  const isOther = ([a, b]: NamedPair): boolean => a !== pair[0] || b !== pair[1];
  const isApart = ([a, b]: NamedPair): boolean => a !== pair[0] && b !== pair[1];
  setMergeChoices({
    rulesFor: designs,
    pinned: rule === 'pinned' ? [...pinned.filter(isApart), pair] : pinned.filter(isOther),
    forbidden: [...forbidden.filter(isOther), ...(rule === 'forbidden' ? [pair] : [])],
  });
}
