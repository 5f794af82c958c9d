/** The worker that reads the user's designs. */
import { expose } from 'comlink';
import { jobs } from './jobs/reader.ts';

expose(jobs);
