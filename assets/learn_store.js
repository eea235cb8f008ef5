// @ts-check
/**
 * The browser's side of pages/parts/learn/store.py.
 *
 * The page sends its changes, not the whole record, so that two tabs never erase each other's ticks.
 * Ticks are common to all tabs. Settings and trees are a tab's own, and a new tab takes the latest.
 */

/**
 * @typedef {{done?: string[], restarts?: number}} Ticks
 * @typedef {{ticked?: string, afresh?: boolean, chosen?: object}} Change
 * @typedef {object} Sent
 * @property {string} session Another one after a reload, or when the server has been restarted.
 * @property {Change[]} changes All that this session has made.
 * @property {Ticks | null} known What the page believes, or null until it has been told.
 * @typedef {{session: string, applied: number}} Exchange
 */

const KEY = "phylovec.learn";

/** @param {Storage} storage @returns {Ticks} */
function read(storage) {
  try {
    return { ...JSON.parse(storage.getItem(KEY) ?? "") };
  } catch {
    return {};
  }
}

/** @returns {Required<Ticks>} */
function readRecord() {
  const { done, restarts, ...rest } = read(localStorage);
  return { ...rest, done: Array.isArray(done) ? done : [], restarts: Number(restarts) || 0 };
}

/** @param {Change} change */
function apply({ ticked, afresh, chosen }) {
  const record = { ...readRecord(), ...chosen };
  if (ticked && !record.done.includes(ticked)) record.done.push(ticked);
  if (afresh) Object.assign(record, { done: [], restarts: record.restarts + 1 });
  localStorage.setItem(KEY, JSON.stringify(record));
  if (chosen) sessionStorage.setItem(KEY, JSON.stringify({ ...read(sessionStorage), ...chosen }));
}

/** This module may be loaded anew for each page, so its state is on the window. @param {string} session */
function exchangeWith(session) {
  const global = /** @type {Window & {phylovecLearn?: Exchange}} */ (window);
  if (global.phylovecLearn?.session !== session) global.phylovecLearn = { session, applied: 0 };
  return global.phylovecLearn;
}

/** @param {Sent} sent @param {(found: object) => void} send */
function keep({ session, changes, known }, send) {
  const exchange = exchangeWith(session);
  for (; exchange.applied < changes.length; exchange.applied++) apply(changes[exchange.applied]);
  if (!localStorage.getItem(KEY)) return;
  const record = { ...readRecord(), ...read(sessionStorage) };
  const isKnown = known?.restarts === record.restarts && String(known.done) === String(record.done);
  if (!isKnown) send({ text: JSON.stringify(record), applied: exchange.applied });
}

/** @param {{data: Sent, setTriggerValue: (name: string, value: object) => void}} component */
export default function ({ data, setTriggerValue }) {
  function update() {
    try {
      keep(data, (found) => setTriggerValue("found", found));
    } catch (error) {
      // Storage is full or forbidden. The lessons work without it.
      if (!(error instanceof DOMException)) throw error;
    }
  }
  update();
  // One handler, which each run replaces. The event comes only from other tabs.
  window.onstorage = ({ key }) => key === KEY && update();
  return () => {
    window.onstorage = null;
  };
}
