/** An architecture file's XML elements with their lines, and what the reader has to say about them. */
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { inputError } from '../../../core/support/errors.ts';
import { lineFinder } from '../../../formats/text.ts';

export type { XmlElement };

/** A refusal lists this many causes; a file with more is not near to fitting anyway. */
const MOST_CAUSES = 12;

export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (name === undefined || child.name === name),
  );
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenOf(element, name)[0];
}

export function words(text: string | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}

/** The element as the user would search for it. */
export function tagOf({ name, attributes }: XmlElement): string {
  return attributes.name === undefined ? `<${name}>` : `<${name} name="${attributes.name}">`;
}

export class ArchitectureXml {
  readonly root: XmlElement;
  readonly notes: string[] = [];
  private readonly fileName: string;
  private readonly lineAt: (offset: number) => number;
  private readonly causes = new Map<XmlElement, string>();

  constructor(fileName: string, text: string) {
    this.fileName = fileName;
    this.lineAt = lineFinder(text);
    let root: XmlElement | null;
    try {
      root = parseXml(text, { includeOffsets: true }).root;
    } catch (error) {
      if (error instanceof RangeError) throw inputError(fileName, undefined, 'the XML is nested too deeply');
      if (!(error instanceof XmlError)) throw error;
      throw inputError(fileName, error.line, `not valid XML: ${error.message.split(' (line ')[0]}`);
    }
    if (root?.name !== 'architecture') {
      throw inputError(fileName, undefined, 'not a VPR architecture: the outermost element must be <architecture>');
    }
    this.root = root;
  }

  error(element: XmlElement, cause: string): Error {
    return inputError(this.fileName, this.lineOf(element), `${tagOf(element)} ${cause}`);
  }

  required(parent: XmlElement, name: string): XmlElement {
    const child = childOf(parent, name);
    if (child === undefined) throw this.error(parent, `has no <${name}>`);
    return child;
  }

  /** A numeric attribute, which must be there unless it has a fallback. */
  number(element: XmlElement, attribute: string, fallback?: number): number {
    const text = element.attributes[attribute];
    if (text !== undefined) return this.parseNumber(element, text, attribute);
    if (fallback === undefined) throw this.error(element, `has no ${attribute}`);
    return fallback;
  }

  parseNumber(element: XmlElement, text: string, what: string): number {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= 0 && Number.isFinite(value)) return value;
    throw this.error(element, `has ${what} "${text}", which must be a number of 0 or more`);
  }

  /** Records an element that rules the file out, so that one message can name them all. */
  cannotModel(element: XmlElement, cause: string): void {
    if (!this.causes.has(element)) this.causes.set(element, cause);
  }

  refuseUnlessModelled(): void {
    if (this.causes.size === 0) return;
    const causes = [...this.causes].sort(([a], [b]) => a.start - b.start);
    const lines = causes
      .slice(0, MOST_CAUSES)
      .map(([element, cause]) => `\n  line ${this.lineOf(element)}: ${tagOf(element)} ${cause}`);
    if (causes.length > MOST_CAUSES) lines.push(`\n  and ${causes.length - MOST_CAUSES} more`);
    const rule = 'Framewise models pads, clusters of plain LUTs and flip-flops, and one kind of wire';
    throw inputError(this.fileName, undefined, `this architecture cannot be modelled. ${rule}, but:${lines.join('')}`);
  }

  lineOf(element: XmlElement): number {
    return this.lineAt(element.start);
  }
}
