/** The syntax of BLIF (Berkeley Logic Interchange Format, 1992) and of VTR's extensions: text to models. */
import type { ClockEdge } from '../core/logic/network.ts';
import { inputError } from '../core/support/errors.ts';
import { binaryParameter, isBehavioural, type Parameter } from './cells/parameters.ts';
import { BUFFER, type GateFunction } from './gate-function.ts';
import type { Label } from './gate-network.ts';
import { checkGateCount } from './limits.ts';
import { isPinAttribute, notePinAttributes } from './pin-attributes.ts';
import type { SourceNetlist } from './source-netlist.ts';
import { baseName, quote, splitWords, uncommentedLines } from './text.ts';

export interface Port {
  readonly name: string;
  readonly line: number;
}

interface Names {
  readonly kind: 'names';
  readonly line: number;
  readonly inputs: readonly string[];
  readonly output: string;
  readonly computes: GateFunction;
}

interface Latch {
  readonly kind: 'latch';
  readonly line: number;
  readonly data: string;
  readonly output: string;
  readonly clock: string | undefined;
  readonly edge: ClockEdge;
  /** Undefined where the file leaves it open. */
  readonly start: 0 | 1 | undefined;
}

export interface Instance {
  readonly kind: 'instance';
  readonly line: number;
  readonly model: string;
  /** From the model's port to the signal on it. */
  readonly connections: ReadonlyMap<string, string>;
  readonly parameters: Map<string, Parameter>;
}

export interface Model {
  readonly name: string;
  readonly line: number;
  readonly inputs: Port[];
  readonly outputs: Port[];
  readonly clocks: Port[];
  /** The lists that it has a line for, even an empty one. */
  readonly declares: Set<'inputs' | 'outputs'>;
  /** `inits` are the start values that its `.attr` and `.param` lines give. */
  readonly parts: ((Names | Latch | Instance) & { label?: Label; inits?: Parameter[] })[];
  isBlackBox: boolean;
}

interface Statement {
  readonly words: string[];
  readonly line: number;
}

const TIMING_DIRECTIVE =
  /^\.(area|delay|wire|wire_load_slope|cycle|clock_event|and_gate_delay|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load)|(input|output)_(required|arrival))$/;
const ANNOTATION = /^\.(attr|attrib|cname|no_merge|latch_order)$/;

type Log = Pick<SourceNetlist, 'note' | 'assume'>;

/** The models in file order. `log` is told what was skipped or assumed. */
export function parseBlif(fileName: string, text: string, log: Log): Model[] {
  return new BlifParser(fileName, log).parse(text);
}

class BlifParser {
  private readonly fileName: string;
  private readonly log: Log;
  private readonly models: Model[] = [];
  /** The model being read; undefined after its `.end`. */
  private model: Model | undefined;
  /** The `.names` whose rows are being read. */
  private rows: { readonly width: number; readonly cover: { cubes: string[]; inverted: boolean } } | undefined;
  private skippingDontCares = false;
  private itemCount = 0;
  private line = 1;
  private isLastStatement = false;

  constructor(fileName: string, log: Log) {
    this.fileName = fileName;
    this.log = log;
  }

  parse(text: string): Model[] {
    const statements = this.statements(text);
    for (let next = statements.next(); !next.done; ) {
      const { words, line } = next.value;
      next = statements.next();
      this.line = line;
      this.isLastStatement = next.done === true;
      if (words[0].startsWith('.')) this.directive(words[0].toLowerCase(), words.slice(1));
      else if (!this.skippingDontCares) this.row(words);
    }
    if (this.models.length === 0) throw inputError(this.fileName, undefined, 'there is no BLIF model in this file');
    if (this.model !== undefined) {
      if (this.rows?.cover.cubes.length === 0) throw this.error('this .names has no rows, and no .end follows');
      this.log.assume('The file has no .end: check that it was not cut short.');
    }
    return this.models;
  }

  /** Lines, joined where they end in a backslash. */
  private *statements(text: string): Generator<Statement> {
    let open: Statement | undefined;
    let lastLine = 0;
    for (const { text: content, line } of uncommentedLines(text)) {
      const continues = content.endsWith('\\');
      const words = splitWords(continues ? content.slice(0, -1) : content);
      // Some writers end a list with a backslash and then a blank line.
      if (open !== undefined && line > lastLine + 1 && content.startsWith('.')) {
        if (open.words.length > 0) yield open;
        open = undefined;
      }
      lastLine = line;
      if (open === undefined) open = { words, line };
      else for (const word of words) open.words.push(word);
      if (continues) continue;
      yield open;
      open = undefined;
    }
    if (open !== undefined)
      throw inputError(this.fileName, lastLine, 'the file is cut short: its last line ends in \\');
  }

  private error(cause: string): Error {
    const cutShort = this.isLastStatement && this.model !== undefined;
    return inputError(this.fileName, this.line, cutShort ? `the file is cut short: ${cause}` : cause);
  }

  private directive(keyword: string, words: string[]): void {
    this.rows = undefined;
    if (keyword === '.end') {
      this.model = undefined;
      this.skippingDontCares = false;
    } else if (keyword === '.model') {
      if (this.skippingDontCares && words.length === 0) return;
      this.skippingDontCares = false;
      this.startModel(words.join(' '));
    } else if (!this.skippingDontCares) {
      if (this.model === undefined && this.models.length > 0) throw this.error(`${quote(keyword)} comes after .end`);
      this.modelDirective(this.model ?? this.startModel(''), keyword, words);
    }
  }

  private startModel(name: string): Model {
    checkGateCount(++this.itemCount, this.fileName, this.line);
    this.model = {
      name: name || baseName(this.fileName),
      line: this.line,
      inputs: [],
      outputs: [],
      clocks: [],
      declares: new Set(),
      parts: [],
      isBlackBox: false,
    };
    this.models.push(this.model);
    return this.model;
  }

  private modelDirective(model: Model, keyword: string, words: string[]): void {
    const { line } = this;
    const declare = (list: 'inputs' | 'outputs' | 'clocks'): void => {
      if (list !== 'clocks') model.declares.add(list);
      this.itemCount += words.length;
      checkGateCount(this.itemCount, this.fileName, line);
      for (const name of words) model[list].push({ name, line });
    };
    const add = (part: Model['parts'][number]): void => {
      checkGateCount(++this.itemCount, this.fileName, line);
      model.parts.push(part);
    };
    if (keyword === '.names') add(this.names(words));
    else if (keyword === '.latch') add(this.latch(words));
    else if (keyword === '.inputs' || keyword === '.input') declare('inputs');
    else if (keyword === '.outputs' || keyword === '.output') declare('outputs');
    else if (keyword === '.clock') declare('clocks');
    else if (keyword === '.subckt' || keyword === '.gate') add(this.instance(keyword, words));
    else if (keyword === '.conn' || keyword === '.barbuf') add(this.connection(keyword, words));
    else if (keyword === '.param') this.parameter(model.parts.at(-1), words);
    else if (keyword === '.blackbox') model.isBlackBox = true;
    else if (keyword === '.exdc') {
      this.skippingDontCares = true;
      this.log.note("The external don't-cares (.exdc) were skipped.");
    } else if (TIMING_DIRECTIVE.test(keyword)) this.log.note('Timing directives were skipped.');
    else if (ANNOTATION.test(keyword)) this.annotate(model, keyword, words);
    else if (keyword === '.search') throw this.error('.search reads another file; put all the models in this one');
    else if (keyword === '.start_kiss') throw this.error('a state table is not a netlist; encode its states first');
    else throw this.error(`unknown directive ${quote(keyword)}`);
  }

  /** `.cname` names the part before it, the attribute RLOC or LOC places it, and `init` is its start value. */
  private annotate({ parts }: Model, keyword: string, [name = '', ...words]: string[]): void {
    const part = parts.at(-1);
    const attribute = keyword.startsWith('.attr') ? name.toUpperCase() : '';
    const value = words.join(' ');
    notePinAttributes(this.log, [attribute]);
    if (attribute === 'INIT') this.init(part, value);
    else if (part !== undefined && keyword === '.cname') part.label = { ...part.label, name };
    else if (part !== undefined && /^R?LOC$/.test(attribute))
      part.label = { ...part.label, position: value.replaceAll('"', '') };
    else if (!isPinAttribute(attribute)) this.log.note(`The ${keyword} lines were skipped.`);
  }

  private init(part: Model['parts'][number] | undefined, value: string): void {
    if (part === undefined) throw this.error('this start value follows no .latch or .subckt');
    part.inits ??= [];
    part.inits.push(binaryParameter('INIT', value, this.line));
  }

  private names(words: string[]): Names {
    const output = words.pop();
    if (output === undefined) throw this.error('.names needs an output');
    const computes = { kind: 'cover' as const, cubes: [], inverted: false };
    this.rows = { width: words.length, cover: computes };
    return { kind: 'names', line: this.line, inputs: words, output, computes };
  }

  private row(words: string[]): void {
    const shown = (): string => quote(words.join(' '));
    if (this.rows === undefined) throw this.error(`${shown()} is neither a directive nor a row of a .names`);
    const { width, cover } = this.rows;
    const value = words[words.length - 1];
    // SIS breaks a long cube across lines, which leaves it in several words.
    const cube = words.length === 2 ? words[0] : words.slice(0, -1).join('');
    if (cube.length !== width || /[^01-]/.test(cube) || (value !== '0' && value !== '1')) {
      const expected = width === 0 ? 'just 0 or 1' : `${width} of 0, 1 or -, then a space, then 0 or 1`;
      throw this.error(`the row ${shown()} should be ${expected}`);
    }
    if (cover.cubes.length > 0 && cover.inverted !== (value === '0')) {
      throw inputError(this.fileName, this.line, 'this cover has rows for both 1 and 0; it must list only one of them');
    }
    cover.inverted = value === '0';
    cover.cubes.push(cube);
  }

  private latch(words: string[]): Latch {
    if (words.length < 2 || words.length > 5) throw this.error('expected .latch INPUT OUTPUT [TYPE CLOCK] [START]');
    const [data, output] = words;
    const [type, clock] = words.length >= 4 ? [words[2].toLowerCase(), words[3]] : ['re', 'NIL'];
    const start = words.length % 2 === 1 ? words[words.length - 1] : '3';
    if (type === 'ah' || type === 'al' || type === 'as') {
      const kind = type === 'as' ? 'an asynchronous' : 'a level-sensitive';
      const cause = `${quote(output)} is ${kind} latch; the fabric has only edge-triggered flip-flops`;
      throw inputError(this.fileName, this.line, cause);
    }
    if (type !== 're' && type !== 'fe') throw this.error(`the latch type ${quote(type)} should be re or fe`);
    if (!/^[0-3]$/.test(start)) throw this.error(`the start value ${quote(start)} should be 0, 1, 2 or 3`);
    return {
      kind: 'latch',
      line: this.line,
      data,
      output,
      clock: clock === 'NIL' ? undefined : clock,
      edge: type === 'fe' ? 'falling' : 'rising',
      start: start === '0' ? 0 : start === '1' ? 1 : undefined,
    };
  }

  private instance(keyword: string, [model, ...pairs]: string[]): Instance {
    if (model === undefined) throw this.error(`${keyword} needs the name of a model`);
    const connections = new Map<string, string>();
    for (const pair of pairs) {
      const equals = pair.indexOf('=');
      if (equals < 1 || equals === pair.length - 1) throw this.error(`${quote(pair)} should be PORT=SIGNAL`);
      const port = pair.slice(0, equals);
      if (connections.has(port)) throw this.error(`the port ${quote(port)} is connected twice`);
      connections.set(port, pair.slice(equals + 1));
    }
    return { kind: 'instance', line: this.line, model, connections, parameters: new Map() };
  }

  private parameter(part: Model['parts'][number] | undefined, [given = '', ...words]: string[]): void {
    const [name, value] = [given.toUpperCase(), words.join(' ')];
    notePinAttributes(this.log, [name]);
    if (part?.kind === 'instance') {
      const [earlier, parameter] = [part.parameters.get(name), binaryParameter(name, value, this.line)];
      if (isBehavioural(name) && earlier !== undefined && earlier.literal?.value !== parameter.literal?.value)
        throw inputError(this.fileName, this.line, `${name} has another value on line ${earlier.place}`);
      part.parameters.set(name, parameter);
      if (isBehavioural(name) || name === 'WIDTH') return;
    } else if (name === 'INIT' && part?.kind !== 'names') {
      this.init(part, value);
      return;
    } else if (isBehavioural(name) && part?.kind === 'latch') {
      throw inputError(this.fileName, this.line, `a .latch has no parameter ${name}`);
    }
    this.log.note('The .param lines were skipped.');
  }

  private connection(keyword: string, words: string[]): Names {
    if (words.length !== 2) throw this.error(`expected ${keyword} FROM TO`);
    return { kind: 'names', line: this.line, inputs: [words[0]], output: words[1], computes: BUFFER };
  }
}
