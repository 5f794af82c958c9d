/** The worker that computes a lesson's figures. It remembers its latest runs, which the next step often shares. */
import '../src/labs/measures.ts';
import { expose } from 'comlink';
import { workOut } from '../src/classroom/lessons/work-out.ts';

const api = { workOut };
export type LessonApi = typeof api;
expose(api);
