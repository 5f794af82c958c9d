/** The worker that compiles and compares. */
import '../src/labs/engines.ts';
import { expose } from 'comlink';
import { jobs } from './jobs/engine.ts';

expose(jobs);
