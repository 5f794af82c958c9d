/** Bytes to text, and text to lines, whichever editor saved the file. */

declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

declare const TextEncoder: new () => { encode(text: string): Uint8Array };

/** How much of a user's text a message repeats. */
const QUOTED_LENGTH = 80;
const LISTED_NAMES = 8;
/** Characters between the offsets whose line is stored: memory against the time of a look-up. */
const LINE_BLOCK = 64;

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && third > 0 && fourth === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0 && fourth > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeBytewise(first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes);
}

/** Decodes UTF-8 if the bytes are valid as that, and Latin-1 otherwise. */
export function decodeBytewise(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

export interface Line {
  readonly text: string;
  /** Counted from 1. */
  readonly line: number;
}

/** The lines that are not blank, without `#` comments and the space around them. */
export function uncommentedLines(text: string): Generator<Line> {
  return contentLines(text, '#');
}

/** The same for any sign of a comment, or none. Lines end in LF, CRLF or CR. */
export function* contentLines(text: string, commentSign?: string): Generator<Line> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0, line = 1; start < text.length; start = lineEnd.lastIndex, line++) {
    const whole = text.slice(start, lineEnd.exec(text)?.index);
    const comment = commentSign === undefined ? -1 : whole.indexOf(commentSign);
    const content = trimBlanks(comment < 0 ? whole : whole.slice(0, comment));
    if (content !== '') yield { text: content, line };
  }
}

/** Unlike `String.trim`, leaves the spaces outside ASCII, which can be part of a name. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

export function splitWords(text: string): string[] {
  return text.match(/[!-\uffff]+/g) ?? [];
}

/** A piece of the user's file, fit for a message. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, '?')}"`;
}

/** A file's name without its folders and extension. */
export function baseName(fileName: string): string {
  const name = fileName.slice(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1);
  return name.lastIndexOf('.') > 0 ? name.slice(0, name.lastIndexOf('.')) : name;
}

/** The first few of a list of names, fit for a message. */
export function quoteSome(names: readonly string[]): string {
  const listed = names.slice(0, LISTED_NAMES).map(quote).join(', ');
  return names.length > LISTED_NAMES ? `${listed} and ${names.length - LISTED_NAMES} more` : listed;
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The function from an offset in `text` to its line, counted from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const endsLine = (offset: number): boolean =>
    text[offset] === '\n' || (text[offset] === '\r' && text[offset + 1] !== '\n');
  const lineOfBlock = new Int32Array(1 + Math.floor(text.length / LINE_BLOCK));
  for (let offset = 0, line = 1; offset <= text.length; offset++) {
    if (offset % LINE_BLOCK === 0) lineOfBlock[offset / LINE_BLOCK] = line;
    if (endsLine(offset)) line++;
  }
  return (offset) => {
    let line = lineOfBlock[Math.floor(offset / LINE_BLOCK)];
    for (let at = offset - (offset % LINE_BLOCK); at < offset; at++) if (endsLine(at)) line++;
    return line;
  };
}
