import * as z from 'zod/mini';
import { whole } from '../../../flow/project/fields.ts';
import { definePiece } from '../../state/pieces.ts';
import { useExercises } from './store.ts';

export const piece = definePiece({
  name: 'exercises',
  schema: z.strictObject({
    student: z._default(z.string(), ''),
    attempts: z._default(
      z.array(z.strictObject({ puzzle: z.string(), answer: z.array(z.string()), hints: whole() })),
      [],
    ),
  }),
  isPersonal: true,
  stores: [useExercises],
  capture() {
    const { student, work } = useExercises.getState();
    const attempts = Object.entries(work).map(([puzzle, { answer, hints }]) => ({
      puzzle,
      answer: [...answer],
      hints,
    }));
    return { student, attempts };
  },
  restore({ student, attempts }) {
    const work = attempts.map(({ puzzle, answer, hints }) => [puzzle, { answer, hints, earlier: [] }]);
    useExercises.setState({ student, work: Object.fromEntries(work) });
  },
});
