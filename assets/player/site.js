// @ts-check
/**
 * The pages of the static site, from `phylovec_core/export/website`. This does what the Learn page
 * does in the app: it ticks lessons off, and goes from one to the next.
 */

import { mount } from "./mount.js";

/**
 * @typedef {{kind: "contents"}} Contents
 * @typedef {{kind: "story", lesson: string, view: object, onward: string}} Story
 * @typedef {{kind: "puzzle", lesson: string, puzzles: Record<string, object[]>}} Puzzles By level.
 * @typedef {{kind: "views", views: Record<string, object>}} Views By the ids of their elements.
 */

// Each tick has a key of its own, so that two tabs cannot erase each other's.
const DONE = "phylovec.site.done.";
const LECTURER = "phylovec.site.lecturer";
const FORGOTTEN_ON_STARTING_AFRESH = [DONE, "phylovec.lesson."];

/** The pages work without storage, which a browser may forbid. @template T @param {() => T} use */
function withStorage(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/** @param {string} key */
const isSet = (key) => Boolean(withStorage(() => localStorage.getItem(key)));

/** @param {string} key */
const set = (key, isOn = true) =>
  withStorage(() => (isOn ? localStorage.setItem(key, "yes") : localStorage.removeItem(key)));

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

function forgetProgress() {
  for (const key of withStorage(() => Object.keys(localStorage)) ?? []) {
    if (FORGOTTEN_ON_STARTING_AFRESH.some((start) => key.startsWith(start))) set(key, false);
  }
}

function showContents() {
  const lecturer = /** @type {HTMLInputElement} */ (byId("lecturer"));
  const cards = [...document.querySelectorAll("[data-lesson]")];
  const refresh = () => {
    const done = cards.filter((card) =>
      card.classList.toggle("done", isSet(DONE + card.getAttribute("data-lesson"))),
    );
    byId("progress").textContent = `${done.length} of ${cards.length} lessons done`;
    lecturer.checked = isSet(LECTURER);
  };
  lecturer.addEventListener("change", () => set(LECTURER, lecturer.checked));
  byId("afresh").addEventListener("click", () => {
    forgetProgress();
    refresh();
  });
  // After Back, and when another tab finishes a lesson.
  for (const type of ["pageshow", "storage"]) addEventListener(type, refresh);
  refresh();
}

/** @param {Story} page */
function showStory({ lesson, view, onward }) {
  /** @param {any} [message] */
  const received = (message) => {
    if (message.finished) set(DONE + lesson);
    if (message.onward) location.href = onward;
  };
  mount(byId("player"), { skipsQuestions: isSet(LECTURER), ...view }, received);
  const sets = document.querySelector("header select");
  if (!(sets instanceof HTMLSelectElement)) return;
  const own = sets.value;
  sets.addEventListener("change", () => {
    location.href = sets.value;
    sets.value = own; // This page may be shown again as it is, after Back.
  });
}

/** The address names the puzzle, as in `puzzle.html#Hard-3`. @param {Puzzles} page */
function showPuzzles({ lesson, puzzles }) {
  const [level, number] = document.querySelectorAll("select");
  const show = () => {
    const [name, digits] = location.hash.slice(1).split("-");
    const isKnown = Object.hasOwn(puzzles, name) && puzzles[name][Number(digits) - 1];
    if (isKnown) [level.value, number.value] = [name, String(Number(digits))];
    const puzzle = puzzles[level.value][Number(number.value) - 1];
    const bookmark = { name: lesson, version: `${level.value}-${number.value}`, restarts: 0 };
    mount(byId("player"), { ...puzzle, bookmark }, () => set(DONE + lesson));
  };
  for (const menu of [level, number]) {
    menu.addEventListener("change", () => location.replace(`#${level.value}-${number.value}`));
  }
  addEventListener("hashchange", show);
  show();
}

/** @param {Views} page */
function showViews({ views }) {
  for (const [id, view] of Object.entries(views)) {
    const { scale } = /** @type {any} */ (view);
    /** @param {any} [message] */
    const received = (message) => {
      if (message.threshold) {
        location.replace(scale.pages[scale.levels.indexOf(message.threshold.level)]);
      }
    };
    mount(byId(id), view, received);
  }
}

export function showPage() {
  /** @type {Contents | Story | Puzzles | Views} */
  const page = JSON.parse(byId("page").textContent ?? "");
  if (page.kind === "contents") showContents();
  else if (page.kind === "story") showStory(page);
  else if (page.kind === "puzzle") showPuzzles(page);
  else showViews(page);
}
