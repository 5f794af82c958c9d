/** Reads a fabric's JSON as `writeArchitecture` writes it or as a person types it. Every fault has its line. */
import { JsonTree } from '../../../formats/parse-json.ts';
import { checkArchitecture, FORMAT, VERSION } from './architecture-json.ts';
import type { ArchitectureFile } from './vpr-architecture.ts';

const FIELDS = ['format', 'version', 'architecture'];

/** A number in quotes is that number, except as a name. */
function withNumbers(value: unknown, key?: string): unknown {
  if (typeof value === 'string') return key !== 'name' && /^\s*\d*\.?\d+\s*$/.test(value) ? Number(value) : value;
  if (Array.isArray(value)) return value.map((item) => withNumbers(item));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withNumbers(item, name)]));
}

export function readArchitectureJson(fileName: string, text: string): ArchitectureFile {
  const tree = new JsonTree(fileName, text, 'typed');
  const refuse = (path: readonly PropertyKey[], cause: string): Error => tree.error(tree.tokenAt(path), cause);
  const notes: string[] = [];
  const file: Record<string, unknown> = Object(
    tree.value(0, (key) => notes.push(`Line ${tree.line(key)} gives ${tree.word(key)} again; the last value is used.`)),
  );
  const { format, version, architecture } = Object(withNumbers(file));
  if (typeof format !== 'string' || format.trim().toLowerCase() !== FORMAT) {
    throw refuse(['format'], `not a fabric file: its "format" must be "${FORMAT}"`);
  }
  if (version !== VERSION) {
    const found =
      version === undefined || typeof version === 'object'
        ? 'has no version'
        : `is of version ${JSON.stringify(version)}`;
    throw refuse(['version'], `the fabric file ${found}; this Framewise reads version ${VERSION}`);
  }
  if (architecture === undefined) throw refuse([], 'the fabric file has no "architecture"');
  for (const key of Object.keys(file).filter((key) => !FIELDS.includes(key))) {
    notes.push(`${JSON.stringify(key)} on line ${tree.line(tree.tokenAt([key]))} is ignored.`);
  }
  return {
    architecture: checkArchitecture(architecture, (path, cause) => refuse(['architecture', ...path], cause)),
    notes,
  };
}
