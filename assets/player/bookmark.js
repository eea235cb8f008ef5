// @ts-check
/**
 * A learner's place in a lesson or a puzzle, kept in the browser. Each tree and each question set
 * has a place of its own, so looking at another one loses nothing.
 */

/**
 * @typedef {object} Bookmark
 * @property {string} name The lesson's.
 * @property {number | string} version Changes with the lesson's trees.
 * @property {number} restarts How often the learner has started afresh. Older places are void.
 */

/** @param {string} key @returns {Record<string, any> | null} */
function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** A page that has just loaded has yet to hear of the fresh starts. @param {Bookmark} bookmark */
const restartsOf = ({ restarts }) => Math.max(restarts, stored("phylovec.learn")?.restarts || 0);

/** @param {Bookmark} bookmark */
const keyOf = ({ name, version }) => `phylovec.lesson.${name}.${version}`;

/** @param {Bookmark | null | undefined} bookmark */
export function keptPlace(bookmark) {
  if (!bookmark) return null;
  // Release 1.1 kept one place for each lesson, under its name alone.
  const kept = stored(keyOf(bookmark)) ?? stored(`phylovec.lesson.${bookmark.name}`);
  const isValid = kept?.version === bookmark.version && kept.restarts >= restartsOf(bookmark);
  return isValid ? kept : null;
}

/** @param {Bookmark | null | undefined} bookmark @param {object} place */
export function keepPlace(bookmark, place) {
  if (!bookmark) return;
  const kept = { ...place, version: bookmark.version, restarts: restartsOf(bookmark) };
  try {
    localStorage.setItem(keyOf(bookmark), JSON.stringify(kept));
  } catch {
    // Storage is full or forbidden. The lesson works without it.
  }
}
