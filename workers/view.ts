/** The worker of any view. Its name says whose jobs it runs, a lab's or a file's in `jobs/`, and it loads only those. */
import { expose } from 'comlink';
import { ofLabs } from '../src/labs/parts.ts';

type Jobs = Record<string, (...given: unknown[]) => unknown>;

const OWN = import.meta.glob<Jobs>('./jobs/{exercises,explorer,exports,graph,logic,watch}.ts', { import: 'jobs' });
const OF_LABS = ofLabs(import.meta.glob<Jobs>('../src/labs/*/engine/jobs.ts', { import: 'jobs' }));

const loaded = new Promise<Jobs>((resolve) => {
  const load = OF_LABS.get(self.name) ?? OWN[`./jobs/${self.name}.ts`];
  // To the page, code that does not arrive is a worker that has died.
  load().then(resolve, reportError);
});

// Calls may come before the code does, and wait for it in order.
const callOf =
  (name: string) =>
  async (...given: unknown[]) =>
    (await loaded)[name](...given);

expose(new Proxy({}, { get: (_, name: string) => callOf(name) }));
