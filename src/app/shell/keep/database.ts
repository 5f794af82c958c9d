/** The browser's store of work. Designs have a table of their own, since they are large and seldom change. */
const NAME = 'framewise';
const TABLES = ['work', 'designs'] as const;
type Tables = Record<(typeof TABLES)[number], IDBObjectStore>;

/** An open can wait for ever, on another tab or on a fault of the browser. */
const OPEN_WITHIN_MS = 10_000;

export function answerTo<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

let connection: Promise<IDBDatabase> | undefined;

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => {
    for (const table of TABLES) request.result.createObjectStore(table);
  };
  const late = new Promise<never>((_, reject) => setTimeout(reject, OPEN_WITHIN_MS, new Error('no answer')));
  const database = await Promise.race([answerTo(request), late]);
  const letGo = (): void => {
    database.close();
    connection = undefined;
  };
  database.onversionchange = letGo;
  database.onclose = letGo;
  return database;
}

/** All of `use` is stored, or none of it. It may wait for nothing but its own requests. */
export async function transact<Result>(
  mode: IDBTransactionMode,
  use: (tables: Tables) => Promise<Result>,
): Promise<Result> {
  connection ??= connect();
  const database = await connection.catch((error) => {
    connection = undefined;
    throw error;
  });
  const transaction = database.transaction([...TABLES], mode);
  const end = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const used = use({ work: transaction.objectStore('work'), designs: transaction.objectStore('designs') });
  const [result] = await Promise.all([used, end]).catch((error) => {
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw error;
  });
  return result;
}
