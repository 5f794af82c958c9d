/**
 * Respells the constructs that Yosys's readers refuse, or read otherwise than a simulator, as ones that mean the same and
 * that they read rightly. Every line keeps its number.
 */
import { isName } from './scan.ts';
import { applyEdits, contains, type Edit, type Span, Tokens } from './tokens.ts';

export interface Adaptation {
  readonly reader: 'slang' | 'yosys';
  /** Whether a `case` that is marked as full leaves unknown values where no item matches, as synthesis has it. */
  readonly trustsFullCases: boolean;
  /** If not, a value that a block with a `case` holds shows as a loop. */
  readonly findsLatches: boolean;
}

type Rule = readonly [clue: RegExp, edits: (tokens: Tokens, adaptation: Adaptation) => Edit[]];

const one = (at: number): Span => ({ from: at, to: at + 1 });
const CASE_PRAGMA = /(\/[/*]\s*(?:synopsys|synthesis)\s)([\w \t]*_case\b[\w \t]*)/g;

/** A simulator takes the first item that matches, and if none does, what was assigned before holds. */
function caseMarks(tokens: Tokens, { trustsFullCases }: Adaptation): Edit[] {
  const isQualifier = (at: number): boolean => /^(case[xz]?|if)$/.test(tokens.word(at + 1));
  const edits = [
    ...tokens.find(/^(unique0?|priority)$/).filter(isQualifier),
    ...tokens.find(/^(full|parallel)_case$/).filter((at) => /^[*,]$/.test(tokens.word(at - 1))),
  ].flatMap((at) => {
    const word = tokens.word(at);
    if (trustsFullCases && word !== 'parallel_case') return [];
    return tokens.replace(one(at), word.endsWith('_case') ? `was_${word}` : '');
  });
  for (const { 0: whole, 1: opening, 2: marks, index } of tokens.text.matchAll(CASE_PRAGMA)) {
    edits.push({ start: index, end: index + whole.length, text: `${opening.slice(0, 2)} ` });
    let keyword = tokens.indexAt(index);
    while (keyword > 0 && !/^case[xz]?$/.test(tokens.word(--keyword)));
    if (trustsFullCases && marks.includes('full_case')) edits.push(tokens.insertBefore(keyword, '(* full_case *) '));
  }
  return edits;
}

/** slang looks for latches in every combinational block but `always_comb`. */
function combinationalBlocks(tokens: Tokens, { findsLatches }: Adaptation): Edit[] {
  return tokens.blocks(/^always(_comb)?$/).flatMap((block) => {
    const { from } = block;
    const isExempt = !findsLatches && tokens.find(/^case[xz]?$/, block).length > 0;
    if (tokens.word(from) === 'always_comb') return isExempt ? [] : tokens.replace(one(from), 'always @*');
    const head = { from, to: tokens.after(from + 2) };
    const hasEdges = tokens.find(/^(posedge|negedge|edge|`.*)$/, head).length > 0;
    return isExempt && tokens.word(from + 1) === '@' && !hasEdges ? tokens.replace(head, 'always_comb ') : [];
  });
}

/** slang makes a black box of a module under `celldefine`, and `line` would hide where things stand. */
function directives({ text }: Tokens): Edit[] {
  return Array.from(text.matchAll(/`(?:end)?celldefine\b|`line[ \t]+\d+[ \t]+"[^"\n]*"[ \t]+\d/g), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: '',
  }));
}

const PRINTING =
  /^\$(f?(display|write|strobe|monitor)[bho]?|monitor(on|off)|dump\w+|writemem[bh]|fflush|fclose|timeformat|printtimescale)$/;

/** Printing does nothing to the circuit. A stop is left where it could end the simulation before it begins. */
function systemTasks(tokens: Tokens): Edit[] {
  const running = tokens.blocks(/^(always\w*|task)$/);
  const procedures = [...running, ...tokens.blocks(/^(initial|function)$/)];
  const isIdle = (at: number): boolean =>
    PRINTING.test(tokens.word(at)) ||
    (/^\$(info|warning)$/.test(tokens.word(at)) && contains(procedures, at)) ||
    (/^\$(error|fatal|finish|stop)$/.test(tokens.word(at)) && contains(running, at));
  return tokens
    .find(/^\$/)
    .filter(isIdle)
    .flatMap((from) => {
      const to = tokens.word(from + 1) === '(' ? tokens.after(from + 1) : from + 1;
      // Outside a procedure, the call is the body of a macro whose user adds the semicolon.
      return tokens.word(to) === ';' || !contains(procedures, from) ? tokens.replace({ from, to }, '') : [];
    });
}

/** `<=` gives a start value as `=` does, unless the block goes on to use that name in any other way. */
function startValues(tokens: Tokens): Edit[] {
  return tokens.blocks(/^initial$/).flatMap((block) => {
    const late = tokens.assignments(block).filter(({ operator }) => tokens.word(operator) === '<');
    const targets = new Set(late.flatMap(({ targets }) => targets));
    const names = new Set([...targets].map((at) => tokens.word(at)));
    const isUsed = tokens.find(/./, block).some((at) => names.has(tokens.word(at)) && !targets.has(at));
    return isUsed ? [] : late.map(({ operator }) => tokens.replace(one(operator), ' '));
  });
}

/**
 * slang makes registers only of what the clocked branch of `always @(posedge c or posedge r) if (r) … else …` assigns.
 * So that branch gets a copy of the reset branch, under a condition that never holds and that only Yosys folds.
 */
function resetBranches(tokens: Tokens): Edit[] {
  return tokens.find(/^always(_ff)?$/).flatMap((always) => {
    if (tokens.word(always + 1) !== '@' || tokens.word(always + 2) !== '(') return [];
    let at = tokens.after(always + 2);
    const count = (pattern: RegExp, span: Span): number => tokens.find(pattern, span).length;
    const events = { from: always, to: at };
    if (count(/^(posedge|negedge|`.*)$/, events) < 2 || count(/^(pos|neg)edge$/, events) > 2) return [];
    // Past the start of a block, and the declarations and assignments that it begins with.
    while (tokens.word(at) === 'begin') {
      const end = tokens.after(at) - 1;
      at += tokens.word(at + 1) === ':' ? 3 : 1;
      while (at < end && !/^(if|begin)$/.test(tokens.word(at))) at = Math.max(at + 1, tokens.statementEnd(at));
    }
    if (tokens.word(at) !== 'if') return [];
    const condition = tokens.join({ from: at + 1, to: tokens.after(at + 1) });
    const reset = { from: tokens.after(at + 1), to: tokens.statementEnd(tokens.after(at + 1)) };
    if (count(/^`ifn?def$/, reset) !== count(/^`endif$/, reset) || count(/^`(define|include)$/, reset) > 0) return [];
    const copy = tokens.join(reset).replace(/\b(begin|end) ?: ?(\w+)/g, '$1 : $2$$copy');
    const never = ` if (${condition} !== ${condition}) begin ${copy} end else `;
    return tokens.word(reset.to) === 'else'
      ? tokens.insertAfter(reset.to, never)
      : tokens.insertAfter(reset.to - 1, ` else ${never};`);
  });
}

/** A variable that every call of a function shares would have a driver for each. One of two states may count on that. */
function automaticFunctions(tokens: Tokens): Edit[] {
  return tokens
    .blocks(/^function$/)
    .filter((block) => tokens.word(block.to - 1) !== ';')
    .filter((block) => tokens.find(/^(automatic|static|bit|byte|int|shortint|longint)$/, block).length === 0)
    .map(({ from }) => tokens.insertAfter(from, ' automatic'));
}

function repeats(tokens: Tokens): Edit[] {
  return tokens.find(/^repeat$/).flatMap((at) => {
    const [close, turn] = [tokens.after(at + 1) - 1, `turn$${at}`];
    if (tokens.word(at + 1) !== '(') return [];
    return [
      tokens.replace(one(at), `for (integer ${turn} = `),
      tokens.insertAfter(close, `; ${turn} > 0; ${turn} = ${turn} - 1)`),
    ];
  });
}

function supplies(tokens: Tokens): Edit[] {
  return tokens.find(/^supply[01]$/).flatMap((at) => {
    if (/^([(,]|input|output|inout)$/.test(tokens.word(at - 1))) return [];
    const edits = [tokens.replace(one(at), 'wire')];
    const value = tokens.word(at) === 'supply0' ? ' = 0' : ' = -1';
    for (let next = at + 1; next < tokens.length && tokens.word(next - 1) !== ';'; next = tokens.after(next))
      if (/^[,;]$/.test(tokens.word(next)) && isName(tokens.word(next - 1)))
        edits.push(tokens.insertBefore(next, value));
    return edits;
  });
}

/** They ask for a kind of memory, which slang refuses if it cannot infer one. */
function memoryStyles(tokens: Tokens): Edit[] {
  return tokens
    .find(/^(syn_)?r[ao]m_?(style|block)$/)
    .filter((at) => tokens.word(at - 1) === '*' && tokens.word(at - 2) === '(')
    .map((at) => tokens.insertBefore(at, 'was_'));
}

/** In turn, each on the text that those before it leave. The clue spares a large netlist from being split into words. */
const FOR_BOTH: readonly Rule[] = [
  [/\b(unique0?|priority|full_case|parallel_case)\b/, caseMarks],
  [/\balways/, combinationalBlocks],
  [/`(celldefine|line)/, directives],
  [/\$(?!(un)?signed|clog2|readmem|bits)[a-z]/, systemTasks],
];
const FOR_SLANG: readonly Rule[] = [
  ...FOR_BOTH,
  [/\binitial\b/, startValues],
  [/\bfunction\b/, automaticFunctions],
  [/\brepeat\b/, repeats],
  [/\bsupply[01]\b/, supplies],
  [/r[ao]m_?(style|block)/, memoryStyles],
  [/\b(pos|neg)edge\b/, resetBranches],
];

export function adapt(source: string, adaptation: Adaptation): string {
  let text = source;
  let tokens: Tokens | undefined;
  for (const [clue, edits] of adaptation.reader === 'slang' ? FOR_SLANG : FOR_BOTH) {
    if (!clue.test(text)) continue;
    if (tokens?.text !== text) tokens = new Tokens(text);
    text = applyEdits(text, edits(tokens, adaptation));
  }
  return text;
}
