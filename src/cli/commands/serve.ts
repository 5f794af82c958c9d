/** Serves the built page to this machine alone. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { FramewiseError } from '../../core/support/errors.ts';
import { CONTENT_SECURITY_POLICY } from '../content-policy.ts';
import { systemCause } from '../kit/files.ts';
import { type OutputFlags, printResult } from '../kit/output.ts';

const DEFAULT_PORT = 4173;
const HOST = '127.0.0.1';

/** The page's own tag does not bind its workers; a header does. */
function setHeaders(response: ServerResponse): void {
  response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
}

export async function run(flags: OutputFlags & { port?: number }): Promise<void> {
  // From dist/cli, where this code is once it is built.
  const site = fileURLToPath(new URL('../site', import.meta.url));
  if (!existsSync(site)) throw new FramewiseError('The page is not built yet: run npm run build.');
  // `dev` looks for a file at each request, so that the server outlives a rebuild.
  const server = createServer(sirv(site, { dev: true, etag: true, setHeaders }));
  const listen = (port: number): Promise<unknown> => once(server.listen(port, HOST), 'listening');
  try {
    await (flags.port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(flags.port));
  } catch (error) {
    throw new FramewiseError(`Cannot listen on port ${flags.port ?? DEFAULT_PORT}: ${systemCause(error)}.`);
  }
  const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
  printResult(flags, { url }, () => [[`Framewise is at ${url}`, 'Press Ctrl+C to stop.']]);
}
