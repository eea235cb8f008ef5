// @ts-check
/**
 * The browser's side of pages/memory/browser.py.
 *
 * Each tab keeps its own work in its session storage, which a reload leaves alone. The work last
 * changed in any tab is also in local storage, so that it is still there when the tab is closed.
 */

/**
 * @typedef {object} Sent What the page sends with every run.
 * @property {string} page
 * @property {string} session Another one after a reload, or when the server has been restarted.
 * @property {boolean} hasStoredWork Whether this session has been given what was stored.
 * @property {string} index
 * @property {string[]} partNames The parts that the index needs.
 * @property {Record<string, string>} newParts Those that were not sent before.
 * @property {boolean} isWorthKeeping
 * @property {boolean} isRefused What the page believes about the last attempt to store.
 * @property {number} timesForgotten
 *
 * @typedef {{index: string, parts: Record<string, string>} | {old: string}} Stored
 *
 * @typedef {object} Exchange What this tab knows about one page.
 * @property {string} session
 * @property {Promise<object> | null} waiting Stored work that the session has yet to take.
 * @property {Map<string, string>} parts
 * @property {string} index The one last stored.
 * @property {boolean} isWorthKeeping
 * @property {number} timesForgotten
 *
 * @typedef {{exchanges: Map<string, Exchange>, channel: BroadcastChannel}} Tab
 */

const MILLISECONDS_FOR_TABS_TO_ANSWER = 300;

/** @param {string} page */
const prefixOf = (page) => `phylovec.work.${page}.`;
/** Where release 1.1 kept a page's work. @param {string} page */
const oldKeyOf = (page) => `phylovec.${page}`;

/** This module may be loaded anew for each page, so its state is on the window. */
function thisTab() {
  const global = /** @type {Window & {phylovecTab?: Tab}} */ (window);
  if (!global.phylovecTab) {
    /** @type {Tab} */
    const tab = { exchanges: new Map(), channel: new BroadcastChannel("phylovec.work") };
    tab.channel.addEventListener("message", ({ data: { asked } }) => {
      if (tab.exchanges.get(asked)?.isWorthKeeping) tab.channel.postMessage({ open: asked });
    });
    global.phylovecTab = tab;
  }
  return global.phylovecTab;
}

/** @param {string} page @returns {Promise<boolean>} */
function isOpenInAnotherTab(page) {
  const { channel } = thisTab();
  return new Promise((resolve) => {
    channel.addEventListener("message", ({ data }) => data.open === page && resolve(true));
    channel.postMessage({ asked: page });
    setTimeout(() => resolve(false), MILLISECONDS_FOR_TABS_TO_ANSWER);
  });
}

/** @param {Storage} storage @param {string} prefix */
const namesIn = (storage, prefix) =>
  Object.keys(storage)
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length));

/** @param {Storage} storage @param {string} page @returns {Stored | null} */
function read(storage, page) {
  const prefix = prefixOf(page);
  const { index, ...parts } = Object.fromEntries(
    namesIn(storage, prefix).map((name) => [name, storage.getItem(prefix + name) ?? ""]),
  );
  if (index) return { index, parts };
  const old = storage.getItem(oldKeyOf(page));
  return old ? { old } : null;
}

/** @param {Storage} storage @param {string} page @param {Map<string, string>} [kept] */
function clear(storage, page, kept) {
  const prefix = prefixOf(page);
  for (const name of namesIn(storage, prefix)) {
    if (!kept?.has(name)) storage.removeItem(prefix + name);
  }
  storage.removeItem(oldKeyOf(page));
}

/** Returns whether there was room. @param {Storage} storage @param {string} page @param {Exchange} exchange */
function write(storage, page, { index, parts }) {
  const prefix = prefixOf(page);
  clear(storage, page, parts);
  try {
    for (const [name, part] of parts) {
      if (!(prefix + name in storage)) storage.setItem(prefix + name, part);
    }
    storage.setItem(`${prefix}index`, index);
    return true;
  } catch {
    clear(storage, page);
    return false;
  }
}

/** What a new session should be given, if anything. @param {string} page */
function storedWork(page) {
  const own = read(sessionStorage, page);
  if (own) return Promise.resolve(own);
  const last = read(localStorage, page);
  return last && isOpenInAnotherTab(page).then((isOpenElsewhere) => ({ ...last, isOpenElsewhere }));
}

/** @param {Sent} sent */
function exchangeFor({ page, session, timesForgotten }) {
  const { exchanges } = thisTab();
  const known = exchanges.get(page);
  if (known?.session === session) return known;
  /** @type {Exchange} */
  const exchange = {
    session,
    waiting: storedWork(page),
    parts: new Map(),
    index: "",
    isWorthKeeping: false,
    timesForgotten,
  };
  exchanges.set(page, exchange);
  return exchange;
}

/** @param {Sent} sent @param {(message: object) => void} send */
function keep(sent, send) {
  const { page, index, partNames, isWorthKeeping, timesForgotten } = sent;
  const exchange = exchangeFor(sent);
  const parts = [...exchange.parts, ...Object.entries(sent.newParts)];
  exchange.parts = new Map(parts.filter(([name]) => partNames.includes(name)));
  if (exchange.waiting && !sent.hasStoredWork) {
    exchange.waiting.then((stored) => send({ stored }));
    return;
  }
  if (exchange.parts.size < partNames.length) {
    // The run that sent them was overtaken by a newer one.
    send({ lacksParts: true });
    return;
  }
  if (timesForgotten !== exchange.timesForgotten) {
    clear(localStorage, page);
    const views = `phylovec.view.${page}.`;
    for (const name of namesIn(sessionStorage, views)) sessionStorage.removeItem(views + name);
  }
  if (index === exchange.index) return;
  Object.assign(exchange, { index, isWorthKeeping, timesForgotten, waiting: null });
  const isRefused = !write(sessionStorage, page, exchange);
  if (isWorthKeeping) write(localStorage, page, exchange);
  if (isRefused !== sent.isRefused) send({ isRefused });
}

/** @param {{data: Sent, setTriggerValue: (name: string, value: object) => void}} component */
export default function ({ data, setTriggerValue }) {
  /** @param {object} message */
  const send = (message) => setTriggerValue("message", message);
  try {
    keep(data, send);
  } catch (error) {
    // A browser that forbids storage throws as soon as it is touched.
    if (!(error instanceof DOMException)) throw error;
    if (!data.isRefused) send({ isRefused: true });
  }
}
