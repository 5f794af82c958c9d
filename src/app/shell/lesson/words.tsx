/** A lesson's sentences, with their figures. Whatever is in them becomes text, and never markup. */
import type { ReactNode } from 'react';
import { evaluate, spell, type Value } from '../../../classroom/lessons/formula.ts';
import type { Paragraph } from '../../../classroom/lessons/lesson.ts';

export type FactOf = (name: string) => Value;

const TAGS = { plain: 'span', strong: 'strong', code: 'code', figure: 'b' } as const;

export function Sentence({ text, factOf }: { text: string; factOf: FactOf }): ReactNode {
  return spell(text, factOf).map(({ kind, text: piece }, at) => {
    const Tag = TAGS[kind];
    // biome-ignore lint/suspicious/noArrayIndexKey: a piece is known by its place
    return <Tag key={at}>{piece}</Tag>;
  });
}

export function Paragraphs({ list, factOf }: { list: readonly Paragraph[]; factOf: FactOf }): ReactNode {
  return list.map((each, at) => {
    const text = typeof each === 'string' ? each : evaluate(each.if, factOf) === 1 ? each.say : each.else;
    return (
      text && (
        // biome-ignore lint/suspicious/noArrayIndexKey: a paragraph is known by its place
        <p key={at}>
          <Sentence {...{ text, factOf }} />
        </p>
      )
    );
  });
}
