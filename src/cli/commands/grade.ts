import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_ANSWER_BYTES, OVERSIZED, readAnswer, refusal } from '../../classroom/exercises/answer-file.ts';
import { type Grade, gradeClass, type Submission } from '../../classroom/exercises/grade.ts';
import { FramewiseError, inputError } from '../../core/support/errors.ts';
import { type CsvCell, csvText } from '../../flow/presentation/csv.ts';
import { formatCountOf } from '../../flow/presentation/figures.ts';
import { identityOf } from '../kit/file-claims.ts';
import { checkOutput, readInput, readReplaceable, systemCause, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printable, printResult, table, wroteLines } from '../kit/output.ts';

const COLUMNS = [
  'file',
  'student',
  'kind',
  'seed',
  'outcome',
  'points',
  'score',
  'target',
  'unit',
  'hints',
  'ownSeed',
  'sharedWith',
  'reason',
] as const satisfies readonly (keyof Grade)[];

/** Hidden files and folders are the system's own. Links to folders are not followed, so there is no loop. */
function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path);
      return entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile() ? path : [];
    });
}

/** Each file once, however often it is named. A path that is not there is the teacher's slip, and stops the run. */
function findFiles(paths: readonly string[], out: string | undefined): string[] {
  const found = new Map<string, string>();
  for (const path of paths) {
    try {
      const stats = statSync(path);
      for (const file of stats.isDirectory() ? filesIn(path) : [path]) {
        const key = stats.isFIFO() ? file : realpathSync(file);
        if (!found.has(key)) found.set(key, file);
      }
    } catch (error) {
      throw inputError(path, undefined, `cannot read it: ${systemCause(error)}`);
    }
  }
  return [...found.values()].filter((file) => out === undefined || identityOf(file) !== identityOf(out));
}

function contentOf(file: string, read = readInput): Submission['content'] {
  try {
    return statSync(file).size > MOST_ANSWER_BYTES ? OVERSIZED : readAnswer(read(file).bytes);
  } catch (error) {
    if (error instanceof FramewiseError) return refusal(error.message);
    throw error;
  }
}

function cellOf(value: Grade[keyof Grade]): CsvCell {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (value === null || typeof value === 'number') return value ?? undefined;
  return printable(typeof value === 'string' ? value : value.join(', '));
}

function summary(grades: readonly Grade[]): string[][] {
  const count = (test: (grade: Grade) => boolean): number => grades.filter(test).length;
  const outcomes = ['correct', 'wrong', 'illegal', 'damaged', 'newer'] as const;
  const warning = (answers: number, what: string): string[] =>
    answers === 0 ? [] : [`${formatCountOf(answers, 'answer')} with a seed that ${what}.`];
  return [
    table(
      ['Outcome', 'Files'],
      outcomes.map((outcome) => [outcome, String(count((grade) => grade.outcome === outcome))]),
    ),
    [
      ...warning(
        count(({ ownSeed }) => ownSeed === false),
        'is not the student’s own',
      ),
      ...warning(
        count(({ sharedWith }) => sharedWith.length > 0),
        'another student used too',
      ),
    ],
  ];
}

export function run(paths: readonly string[], flags: OutputFlags & { out?: string }): void {
  const { out } = flags;
  checkOutput(out, 'file');
  // `--out answers/*` would otherwise put the grades in place of the first student's work.
  if (
    out !== undefined &&
    statSync(out, { throwIfNoEntry: false })?.isFile() &&
    !('outcome' in contentOf(out, readReplaceable))
  ) {
    throw inputError(out, undefined, 'it is an answer file; give --out another name');
  }
  const files = findFiles(paths, out);
  if (files.length === 0) throw new FramewiseError(`There is no file to grade in ${paths.join(', ')}.`);
  const grades = gradeClass(files.map((file) => ({ file, content: contentOf(file) })));
  const csv = csvText([COLUMNS, ...grades.map((grade) => COLUMNS.map((column) => cellOf(grade[column])))]);
  if (out !== undefined) writeOutputs([{ path: out, text: csv }]);
  if (out === undefined && !flags.json) process.stdout.write(csv);
  else printResult(flags, { grades }, () => [...summary(grades), wroteLines(out)]);
}
