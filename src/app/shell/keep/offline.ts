/** The page's side of the service worker, `workers/service-worker.ts`. */
import { create } from 'zustand';
import type { PageMessage, WorkerMessage } from '../../../../workers/offline-messages.ts';
import { useDesigns } from '../../state/designs.ts';
import { IS_EMBEDDED } from '../../state/embedded.ts';
import { tell } from './notices.ts';

/** The first result has the network and the cores to itself. */
const REGISTER_AFTER_MS = 3000;

export const useOffline = create(() => ({ isReady: false, hasYosys: false }));

async function reload(): Promise<void> {
  await (await import('./autosave.ts')).saveNow();
  location.reload();
}

async function register(entry: string): Promise<void> {
  const { serviceWorker } = navigator;
  const verilogIsUsed = new Promise<void>((resolve) => {
    useDesigns.subscribe(({ slots }) => slots.some((slot) => slot.modules !== undefined) && resolve());
  });
  const send = (message: PageMessage, ports: MessagePort[] = []): void =>
    void serviceWorker.ready.then(({ active }) => active?.postMessage(message, ports));
  serviceWorker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
    if (data.entry === entry) send({ kind: 'running', entry });
    else if (!IS_EMBEDDED) {
      tell('version', {
        text: 'There is a new version of Framewise. This tab goes on working until you reload it.',
        action: { label: 'Reload', run: reload },
      });
    }
  };
  if (serviceWorker.controller === null) await new Promise((resolve) => setTimeout(resolve, REGISTER_AFTER_MS));
  const registration = await serviceWorker.register(`${import.meta.env.BASE_URL}service-worker.js`);
  // Without a network this fails, and the next try will do.
  const update = (): void => void (document.hidden || registration?.update().catch(() => {}));
  document.addEventListener('visibilitychange', update);
  window.addEventListener('online', update);

  await serviceWorker.ready;
  useOffline.setState({ isReady: true });
  send({ kind: 'running', entry });
  // A chip's data, or Yosys, may have been fetched before the service worker was there to see it.
  const chips = new Set<string>();
  const keepChips = (): void => {
    for (const { design } of useDesigns.getState().slots) {
      const chip = design?.summary.kind === 'bitstream' ? design.summary.dataModule : undefined;
      if (chip !== undefined && !chips.has(chip)) send({ kind: 'keep-chip', chip });
      if (chip !== undefined) chips.add(chip);
    }
  };
  keepChips();
  useDesigns.subscribe(keepChips);
  await verilogIsUsed;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => useOffline.setState({ hasYosys: true });
  send({ kind: 'keep-yosys' }, [port2]);
}

export function startOffline(): void {
  const entry = document.querySelector<HTMLScriptElement>('script[type=module]')?.src;
  if (!import.meta.env.PROD || entry === undefined) return;
  // A browser may have no service workers, or refuse them to a frame or to plain HTTP. The page then needs its network.
  register(entry).catch(() => {});
}
