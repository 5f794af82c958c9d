import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint, { type NodeEndpoint } from 'comlink/dist/esm/node-adapter';

/** Either end of a worker thread, as comlink needs it. */
export function endpointOf(end: Worker | MessagePort): Endpoint {
  return nodeEndpoint(end as unknown as NodeEndpoint);
}
