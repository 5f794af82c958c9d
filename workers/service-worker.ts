/**
 * Keeps the page working without a network. Each version has a cache. The names of scripts hold a hash of their
 * contents, so a script is served from whichever cache has it, and a tab of an older version still finds its own.
 */
import type { Manifest, PageMessage, WorkerMessage } from './offline-messages.ts';

declare const self: ServiceWorkerGlobalScope;
/** Written in by `scripts/offline.ts`. */
declare const MANIFEST: Manifest;

/** How long a slow network may hold the page back before the stored one is shown. */
const PATIENCE_MS = 2500;
/** Leaves connections free for the page. */
const PARALLEL_FETCHES = 3;

const { scope } = self.registration;
const urlOf = (path: string): string => new URL(path, scope).href;
const PAGE = urlOf('index.html');
const ENTRY = urlOf(MANIFEST.entry);
const YOSYS = MANIFEST.yosys.map(urlOf);
const CHIPS = new Map(Object.entries(MANIFEST.chips).map(([chip, paths]) => [chip, paths.map(urlOf)]));
const ON_DEMAND = [...YOSYS, ...[...CHIPS.values()].flat()];
const isHashed = (url: string): boolean => url.startsWith(urlOf('assets/'));

/** Copies in several folders of one site share its caches. */
const PREFIX = `framewise ${scope} `;
const CACHE = PREFIX + MANIFEST.version;
const ourCaches = async (): Promise<string[]> => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

async function stored(url: string): Promise<Response | undefined> {
  for (const cacheName of isHashed(url) ? await ourCaches() : [CACHE]) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response !== undefined) return response;
  }
  return undefined;
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: isHashed(url) ? 'default' : 'no-cache', priority: 'low' });
  // Some servers answer for a missing file with a page.
  const isPage = response.headers.get('Content-Type')?.includes('text/html') && url !== PAGE;
  if (!response.ok || isPage) throw new Error(`${url} is not on the server`);
  // A browser refuses a redirected response as a page.
  return response.redirected ? new Response(response.body, response) : response;
}

async function keep(urls: readonly string[]): Promise<void> {
  const cache = await caches.open(CACHE);
  const waiting = [...urls];
  const work = async (): Promise<void> => {
    for (let url = waiting.pop(); url !== undefined; url = waiting.pop()) {
      if (await cache.match(url, { ignoreVary: true })) continue;
      await cache.put(url, (await stored(url)) ?? (await download(url)));
    }
  };
  await Promise.all(Array.from({ length: PARALLEL_FETCHES }, work));
}

/** This version's files for what an earlier one had fetched on demand. */
async function usedBefore(): Promise<string[]> {
  const had: string[] = [];
  for (const name of await ourCaches()) had.push(...(await (await caches.open(name)).keys()).map(({ url }) => url));
  return [
    ...(had.some((url) => /yosys[^/]*\.wasm$/.test(url)) ? YOSYS : []),
    ...[...CHIPS].flatMap(([chip, urls]) => (had.some((url) => url.includes(`/${chip}-`)) ? urls : [])),
  ];
}

/** A version takes over only when all of it is there. */
async function install(): Promise<void> {
  const page = await download(PAGE);
  if (!(await page.clone().text()).includes(MANIFEST.entry)) throw new Error('The server has another version by now');
  await keep([...MANIFEST.files.map(urlOf), ...(await usedBefore())]);
  await (await caches.open(CACHE)).put(PAGE, page);
  await self.skipWaiting();
}

async function tabs(): Promise<Client[]> {
  const all = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return all.filter(({ url }) => isPage(url));
}

function isPage(url: string): boolean {
  const { origin, pathname } = new URL(url);
  return [scope, PAGE].includes(origin + pathname);
}

async function activate(): Promise<void> {
  await self.clients.claim();
  for (const tab of await tabs()) tab.postMessage({ entry: ENTRY } satisfies WorkerMessage);
}

/** Called when a tab runs this version. If it is the only tab, no other version is in use. */
async function dropOtherVersions(): Promise<void> {
  const others = (await ourCaches()).filter((name) => name !== CACHE);
  const { installing, waiting } = self.registration;
  if (installing || waiting || (await tabs()).length > 1) return;
  await Promise.all(others.map((name) => caches.delete(name)));
}

/** From the network where that answers, so that a new tab has the newest version. */
async function page(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: 'no-cache' });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response !== undefined && response.status < 400) return response;
  return (await stored(PAGE).catch(() => undefined)) ?? fresh;
}

async function file(event: FetchEvent): Promise<Response> {
  const { url } = event.request;
  const found = await stored(url).catch(() => undefined);
  if (found !== undefined) return found;
  const response = await fetch(event.request);
  if (response.ok && ON_DEMAND.includes(url)) {
    const copy = response.clone();
    event.waitUntil(caches.open(CACHE).then((cache) => cache.put(url, copy)));
  }
  return response;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('message', (event) => {
  const message: PageMessage = event.data;
  if (message.kind === 'keep-yosys') event.waitUntil(keep(YOSYS).then(() => event.ports[0]?.postMessage('kept')));
  else if (message.kind === 'keep-chip') event.waitUntil(keep(CHIPS.get(message.chip) ?? []));
  else if (message.entry === ENTRY) event.waitUntil(dropOtherVersions());
});
self.addEventListener('fetch', (event) => {
  const { method, mode, url } = event.request;
  if (method !== 'GET') return;
  // Other pages and files in the same folder are not ours.
  if (mode === 'navigate' && isPage(url)) event.respondWith(page(event.request));
  else if (isHashed(url) || MANIFEST.files.some((path) => urlOf(path) === url)) event.respondWith(file(event));
});
