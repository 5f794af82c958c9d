/** Random procedural statements that write one variable. */
import type { Expressions, Signal } from './expressions.ts';

export interface Procedure {
  readonly target: Signal;
  readonly operator: '=' | '<=';
  /** An integer that loops may count with. */
  readonly counter: string;
}

export function statement(e: Expressions, procedure: Procedure, depth = 2): string {
  const { target, operator, counter } = procedure;
  const { name, width } = target;
  const low = Math.min(target.left, target.right);
  const assign = (to: string): string => `${to} ${operator} ${e.expression(e.between(1, 2))};`;
  const inner = (): string => statement(e, procedure, depth - 1);
  if (depth === 0) {
    return e.oneOf(
      () => assign(name),
      () => assign(name),
      () => assign(e.bits(e.between(1, width), target)),
      () => assign(`${name}[${e.anyIndex()}]`),
      () => assign(`${name}[${e.anyIndex()} ${e.pick(['+:', '-:'])} ${e.between(1, width)}]`),
    );
  }
  return e.oneOf(
    () => `begin if (${e.expression(1)}) ${inner()} end`,
    () => `if (${e.expression(1)}) ${inner()} else ${inner()}`,
    () => `begin ${inner()}\n      ${inner()} end`,
    () => caseStatement(e, inner),
    () => caseStatement(e, inner),
    () =>
      `for (${counter} = ${low}; ${counter} < ${low + width}; ${counter} = ${counter} + ${e.between(1, 2)})
      ${name}[${counter}] ${operator} ${e.leaf()} > ${counter};`,
    () => `repeat (${e.between(0, 2)}) ${statement(e, procedure, 0)}`,
  );
}

function caseStatement(e: Expressions, inner: () => string): string {
  const kind = e.pick(['case', 'case', 'casez', 'casex']);
  const width = e.between(1, 3);
  const digits = { case: '0101010101x', casez: '0011?z', casex: '0011x?' }[kind] ?? '';
  const pattern = (): string => `${width}'b${Array.from({ length: width }, () => e.pick([...digits])).join('')}`;
  const isReversed = kind === 'case' && e.chance(3);
  const item = (): string =>
    isReversed
      ? e.bits(1)
      : kind === 'case' && e.chance(3)
        ? e.constant()
        : e.chance(4)
          ? `${pattern()}, ${pattern()}`
          : pattern();
  const items = Array.from({ length: e.between(1, 4) }, () => `${item()}: ${inner()}`);
  if (e.chance(2)) items.splice(e.between(0, items.length), 0, `default: ${inner()}`);
  const marks = ['', '', '', '(* full_case *) ', '(* parallel_case, full_case *) '];
  const mark = e.pick(e.isSystemVerilog ? [...marks, 'unique ', 'priority ', 'unique0 '] : marks);
  const pragma = mark === '' && e.chance(4) ? ' // synopsys full_case parallel_case' : '';
  const subject = isReversed ? "1'b1" : e.chance(4) ? e.leaf() : e.bits(width);
  return `${mark}${kind} (${subject})${pragma}\n      ${items.join('\n      ')}\n    endcase`;
}
