import { designLetter } from './labels.ts';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export function jsonText(document: unknown): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}

export function configurationFileName(design: number): string {
  return `${designLetter(design).toLowerCase()}.config`;
}

export function patchFileName(from: number, to: number): string {
  return `${designLetter(from)}-to-${designLetter(to)}.patch`.toLowerCase();
}
