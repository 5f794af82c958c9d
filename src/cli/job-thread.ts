/** The entry point of a worker thread. */
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { thinProgress } from '../flow/job-pool.ts';
import { type JobRunner, runJob } from '../flow/jobs.ts';
import { endpointOf } from './kit/endpoint.ts';

const runner: JobRunner = (job, onProgress) => runJob(job, thinProgress(onProgress));

if (parentPort !== null) expose(runner, endpointOf(parentPort));
