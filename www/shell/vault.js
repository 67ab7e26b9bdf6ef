// Holds what is too large for a tab's storage, such as an imported file.
//
// IndexedDB outlives the tab, so all of it is encrypted with a key that only the tab has.

const NAME = "wifi-contracts";
const TAB_KEY = "wifi-contracts:key";
const SHELF = "values";
const BY_AGE = "used";
/** What no tab has written for this long is deleted. */
const LIFETIME_MS = 7 * 24 * 3600 * 1000;
/** A browser may leave a request unanswered, and the page must open all the same. */
const PATIENCE_MS = 15_000;

/**
 * Resolves to whether it is kept.
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function deposit(name, bytes) {
  try {
    const { tab, key } = await tabsKey();
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, bytes);
    await onShelf((shelf) => {
      const stale = shelf
        .index(BY_AGE)
        .getAllKeys(IDBKeyRange.upperBound(Date.now() - LIFETIME_MS));
      const entry = [tab, name].join();
      stale.onsuccess = () => stale.result.forEach((old) => old === entry || shelf.delete(old));
      return shelf.put({ iv, sealed, [BY_AGE]: Date.now() }, entry);
    });
    return true;
  } catch {
    return false;
  }
}

/** @param {string} name */
export async function withdraw(name) {
  try {
    const { tab, key } = await tabsKey();
    const { iv, sealed } = await onShelf((shelf) => shelf.get([tab, name].join()));
    return new Uint8Array(await crypto.subtle.decrypt({ name: "AES-GCM", iv }, key, sealed));
  } catch {
    return undefined;
  }
}

/** The key, and a name for the tab that gives none of it away. */
async function tabsKey() {
  const secret =
    sessionStorage.getItem(TAB_KEY) ?? crypto.getRandomValues(new Uint8Array(40)).join();
  sessionStorage.setItem(TAB_KEY, secret);
  const bytes = Uint8Array.from(secret.split(","), Number);
  const key = await crypto.subtle.importKey("raw", bytes.slice(8), "AES-GCM", false, [
    "encrypt",
    "decrypt",
  ]);
  return { tab: bytes.slice(0, 8).join("-"), key };
}

/**
 * Resolves to a request's result, once its transaction is over.
 * @template T
 * @param {(shelf: IDBObjectStore) => IDBRequest<T>} ask
 * @returns {Promise<T>}
 */
function onShelf(ask) {
  return new Promise((resolve, reject) => {
    setTimeout(reject, PATIENCE_MS);
    const opening = indexedDB.open(NAME);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore(SHELF).createIndex(BY_AGE, BY_AGE);
    opening.onerror = reject;
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(SHELF, "readwrite");
        const request = ask(transaction.objectStore(SHELF));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = reject;
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}
