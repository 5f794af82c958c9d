/** Reads what `writeFrames` writes: a configuration or a patch. */

import type { FrameId } from '../../../core/device/bit-layout.ts';
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { contentLines, decodeText, quote } from '../../../formats/text.ts';
import { unpack } from '../../../formats/unpack.ts';
import type { Architecture } from '../architecture.ts';
import type { Configuration, FlipFlopLabel, PadLabel } from '../bits/configuration.ts';
import { type Fabric, fabricOf } from '../fabric.ts';
import { parseArchitecture } from './architecture-json.ts';
import { MAGIC, VERSION } from './configuration-text.ts';

/** A file in the form of a configuration. The frames that it leaves out are zero in `configuration`. */
export interface FrameFile {
  readonly configuration: Configuration;
  readonly frames: ReadonlySet<FrameId>;
  /** A patch's checksums of the configuration that it applies to and of the one that it gives. */
  readonly appliesTo: string | undefined;
  readonly gives: string | undefined;
  /** The statements that only the dialect knows. */
  readonly others: readonly Statement[];
}

/** A kind of file that has a configuration's header and frames. */
export interface Dialect {
  readonly magic: string;
  readonly version: number;
  readonly title: string;
  /** Statements of its own. */
  readonly keywords: readonly string[];
}

const PLAIN: Dialect = { magic: MAGIC, version: VERSION, title: 'a configuration or a patch', keywords: [] };

interface Statement {
  readonly line: number;
  readonly keyword: string;
  readonly rest: string;
}

/** More than the largest file that is read can hold of well-formed lines. */
const MAX_STATEMENTS = 4_000_000;
const ONCE = ['applies-to', 'gives', 'fabric', 'grid', 'channel-width', 'design', 'implicit-clock'];
const REPEATED = ['input', 'output', 'flip-flop', 'inverted-flip-flop', 'frame'];

export function readConfiguration(fileName: string, bytes: Uint8Array): Configuration {
  const { configuration, frames, appliesTo } = readFrameFile(fileName, bytes);
  if (appliesTo !== undefined)
    throw inputError(fileName, undefined, 'this is a patch, and a whole configuration is needed');
  const all = fabricOf(configuration.fabric).layout.frames;
  const missing = all.find((_, frame) => !frames.has(frame));
  if (missing !== undefined) {
    const cause = `frame ${missing.address} is missing; the file has ${frames.size} of the fabric's ${all.length} frames`;
    throw inputError(fileName, undefined, cause);
  }
  return configuration;
}

export function readFrameFile(fileName: string, bytes: Uint8Array, dialect = PLAIN): FrameFile {
  return new FrameFileReader(fileName, decodeText(unpack(fileName, bytes)), dialect).read();
}

function* statementsOf(fileName: string, text: string): Generator<Statement> {
  let count = 0;
  for (const { text: content, line } of contentLines(text)) {
    if (++count > MAX_STATEMENTS)
      throw inputError(fileName, line, 'the file has more than 4,000,000 lines, the most that can be read');
    const [, keyword, rest] = /^(\S*)\s*(.*)$/s.exec(content) as RegExpExecArray;
    if (keyword !== '' || rest !== '') yield { line, keyword, rest };
  }
}

class FrameFileReader {
  private readonly fileName: string;
  private readonly once = new Map<string, Statement>();
  private readonly repeated: Statement[] = [];
  private readonly others: Statement[] = [];

  constructor(fileName: string, text: string, { magic, version, title, keywords }: Dialect) {
    this.fileName = fileName;
    const statements = statementsOf(fileName, text);
    const first: Statement | undefined = statements.next().value;
    if (first?.keyword !== magic) this.fail(first, `not ${title}: it must begin with "${magic} ${version}"`);
    if (first.rest !== String(version)) {
      this.fail(first, `the file is of version ${quote(first.rest)}; this Framewise reads version ${version}`);
    }
    for (const statement of statements) {
      if (REPEATED.includes(statement.keyword)) this.repeated.push(statement);
      else if (keywords.includes(statement.keyword)) this.others.push(statement);
      else if (!ONCE.includes(statement.keyword)) this.fail(statement, `unknown keyword ${quote(statement.keyword)}`);
      else if (this.once.has(statement.keyword)) this.fail(statement, `a second "${statement.keyword}" line`);
      else this.once.set(statement.keyword, statement);
    }
  }

  read(): FrameFile {
    const fabric = this.fabric();
    const { floorplan, layout } = fabric;
    const frameAt = new Map(layout.frames.map(({ address }, frame) => [address, frame]));
    const [inputs, outputs]: PadLabel[][] = [[], []];
    const flipFlops: FlipFlopLabel[] = [];
    const frames = new Set<FrameId>();
    const bits = new Uint8Array(layout.byteCount);
    const taken = new Set<string>();
    const takeOnce = (statement: Statement, what: string): void => {
      if (taken.has(what)) this.fail(statement, `${what} is given twice`);
      taken.add(what);
    };
    const place = (statement: Statement, what: 'pad' | 'site', count: number): number => {
      const number = this.wholeNumber(statement, statement.rest.split(/\s/, 1)[0]);
      if (number >= count) this.fail(statement, `there is no ${what} ${number}; the fabric has ${count}`);
      takeOnce(statement, `${what} ${number}`);
      return number;
    };

    for (const statement of this.repeated) {
      const { keyword, rest } = statement;
      if (keyword === 'frame') {
        const [address, kind, hex = '', ...more] = rest.split(/\s+/);
        const frame = frameAt.get(address) ?? this.fail(statement, `the fabric has no frame ${quote(address)}`);
        const { firstByte, byteCount, kind: trueKind } = layout.frames[frame];
        if (kind !== trueKind) this.fail(statement, `frame ${address} is of kind ${trueKind}`);
        if (hex.length !== 2 * byteCount || /[^\da-f]/i.test(hex) || more.length > 0) {
          this.fail(statement, `frame ${address} must be ${2 * byteCount} hexadecimal digits`);
        }
        takeOnce(statement, `frame ${address}`);
        frames.add(frame);
        for (let byte = 0; byte < byteCount; byte++)
          bits[firstByte + byte] = Number.parseInt(hex.slice(2 * byte, 2 * byte + 2), 16);
        continue;
      }
      const name = this.name(statement, rest.replace(/^\S*/, ''));
      takeOnce(statement, `the ${keyword === 'output' ? 'output' : 'signal'} name ${JSON.stringify(name)}`);
      if (keyword === 'input') inputs.push({ name, pad: place(statement, 'pad', floorplan.padCount) });
      else if (keyword === 'output') outputs.push({ name, pad: place(statement, 'pad', floorplan.padCount) });
      else
        flipFlops.push({
          name,
          site: place(statement, 'site', floorplan.siteCount),
          inverted: keyword !== 'flip-flop',
        });
    }
    const clock = this.once.get('implicit-clock');
    const implicitClock = clock && place(clock, 'pad', floorplan.padCount);
    const design = this.name(this.required('design'), this.required('design').rest);
    return {
      configuration: {
        fabric: fabric.description,
        labels: { design, inputs, outputs, flipFlops, implicitClock },
        bits,
      },
      frames,
      appliesTo: this.once.get('applies-to')?.rest,
      gives: this.once.get('gives')?.rest,
      others: this.others,
    };
  }

  private fabric(): Fabric {
    const [text, grid, width] = ['fabric', 'grid', 'channel-width'].map((keyword) => this.required(keyword));
    const architecture: Architecture = parseArchitecture(
      this.fileName,
      text.line,
      this.json(text, text.rest, 'the fabric'),
    );
    const description = {
      architecture,
      grid: this.wholeNumber(grid, grid.rest),
      channelWidth: this.wholeNumber(width, width.rest),
    };
    try {
      return fabricOf(description);
    } catch (error) {
      if (error instanceof FramewiseError) this.fail(grid, error.message);
      throw error;
    }
  }

  private required(keyword: string): Statement {
    return this.once.get(keyword) ?? this.fail(undefined, `the "${keyword}" line is missing`);
  }

  private wholeNumber(statement: Statement, text: string): number {
    return /^\d{1,9}$/.test(text) ? Number(text) : this.fail(statement, `${quote(text)} is not a whole number`);
  }

  private name(statement: Statement, text: string): string {
    const name = this.json(statement, text, 'the name');
    return typeof name === 'string' ? name : this.fail(statement, 'the name must be in double quotes');
  }

  private json(statement: Statement, text: string, what: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return this.fail(statement, `${what} is not valid JSON`);
    }
  }

  private fail(statement: Statement | undefined, cause: string): never {
    throw inputError(this.fileName, statement?.line, cause);
  }
}
