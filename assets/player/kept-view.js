// @ts-check
/**
 * Keeping what the viewer did in a picture (its step, the open conflict, its switches) when the
 * picture is built anew, after a change of page or a reload. It is kept in the tab's own storage, so
 * that stepping and looking need no server.
 */

/**
 * @typedef {Record<string, unknown>} View The fields of a view in `phylovec_core/options/`.
 * @typedef {object} Data
 * @property {string} [viewKey] The same for as long as the user's data are.
 * @property {{name: string, fields: string[]}} [picture] Changes with the options. Its `fields` of
 *   the view point into this picture, and are not carried over to another.
 * @property {View} [view]
 * @typedef {{given: View, seen: View, picture?: string}} Kept The page's view, and what became of it.
 */

const PREFIX = "phylovec.view.";

/** Call this when a picture is about to go. @param {Data} data @param {View | undefined} seen */
export function keepView({ viewKey, view, picture }, seen) {
  if (!viewKey || !view || !seen) return;
  try {
    const kept = { given: view, seen, picture: picture?.name };
    sessionStorage.setItem(PREFIX + viewKey, JSON.stringify(kept));
  } catch {
    // Storage is full or forbidden, so the picture will open as the page gives it.
  }
}

/** @param {string} viewKey @returns {Kept | null} */
function keptUnder(viewKey) {
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + viewKey) ?? "null");
  } catch {
    return null;
  }
}

/**
 * The data with the view as it was left, but for the fields that the page has since changed.
 * @template {Data} Given @param {Given} data @returns {Given}
 */
export function withKeptView(data) {
  const found = data.viewKey && keptUnder(data.viewKey);
  if (!found || !data.view) return data;
  const outdated = found.picture === data.picture?.name ? [] : (data.picture?.fields ?? []);
  const fields = Object.entries(data.view).map(([name, value]) => {
    const isAsGiven = JSON.stringify(value) === JSON.stringify(found.given[name]);
    const isKept = isAsGiven && name in found.seen && !outdated.includes(name);
    return [name, isKept ? found.seen[name] : value];
  });
  return { ...data, view: Object.fromEntries(fields) };
}
