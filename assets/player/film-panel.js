// @ts-check
/** Beside a film's tree: what is followed, and the moves of the step on view. */

import { button, counted, html } from "./dom.js";

/** @typedef {import("./film.js").Film} Film */

const MOST_NAMED = 2;
const plain = (/** @type {string} */ text) => text.toLowerCase().replaceAll("_", " ").trim();

/** A name or a group that is exactly the text, or else all that hold it. @param {Film} film @param {string} text */
function taxaFor({ reel: { data } }, text) {
  const wanted = plain(text);
  const words = data.names.map((name, at) => [name, ...data.about[at].split(" · ")].map(plain));
  const where = (/** @type {(word: string) => boolean} */ fits) =>
    words.flatMap((own, at) => (wanted && own.some(fits) ? [at] : []));
  const exact = where((word) => word === wanted);
  return exact.length ? exact : where((word) => word.includes(wanted));
}

export class FilmPanel {
  step = -1;
  move = -1;

  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    const label = "Follow a taxon or group";
    this.search = html("input", {
      type: "search",
      placeholder: label,
      "aria-label": label,
      oninput: () => film.follow(taxaFor(film, this.search.value), true),
    });
    this.following = html("p", { class: "following muted", "aria-live": "polite" });
    this.heading = html("b");
    this.opener = button("Open in Compare", () => film.openStep(this.step), {
      class: "share",
      hidden: !film.reel.data.isLive,
    });
    this.list = html("ol");
    const top = html("div", { class: "step" }, this.heading, this.opener);
    const parts = [this.search, this.following, top, this.list];
    this.element = html("div", { class: "film-panel" }, html("div", {}, ...parts));
  }

  /** @param {number[]} counts By step, the moves that carry a taxon that is followed. */
  showFollowed(counts) {
    const { followed, reel } = this.film;
    this.step = -1;
    if (!followed.size) {
      const isTyped = this.search.value.trim();
      this.following.textContent = isTyped
        ? "No taxon has that name."
        : "Or click one on the tree.";
      return;
    }
    const names = [...followed].map((taxon) => reel.data.names[taxon]);
    const who = names.length > MOST_NAMED ? `${names.length} taxa` : names.join(" and ");
    const steps = `${counts.filter(Boolean).length} of ${counted(counts.length, "step")}`;
    this.following.replaceChildren(
      html("i"),
      `Following ${who}. A move carries ${names.length > 1 ? "some of them" : "it"} in ${steps}. `,
      button("Stop following", () => this.film.follow([])),
    );
  }

  /** @param {number} step @param {number} move The one under way, counting from 1, or 0. */
  show(step, move) {
    if (step !== this.step) this.#listMoves(step);
    if (move === this.move) return;
    this.list.children[this.move - 1]?.firstChild.removeAttribute("aria-current");
    this.move = move;
    const item = this.list.children[move - 1];
    if (!item) return;
    item.firstChild.ariaCurrent = "step";
    if (!this.list.matches(":hover")) this.list.scrollTop = item.offsetTop - 60;
  }

  /** @param {number} step */
  #listMoves(step) {
    const { film } = this;
    const { scene, words } = film.reel.data.steps[step];
    Object.assign(this, { step, move: -1 });
    this.heading.textContent = `Step ${step + 1}: ${words}`;
    this.opener.disabled = !scene;
    if (this.list.matches(":focus-within")) film.element.focus({ preventScroll: true });
    const item = (/** @type {string} */ caption, /** @type {number} */ at) => {
      const isFollowed = scene?.moving[at].some((taxon) => film.followed.has(taxon));
      const attributes = { class: isFollowed && "followed", title: caption };
      const play = () => film.playMove(step, at + 1);
      return html("li", {}, button(`${at + 1}. ${caption}`, play, attributes));
    };
    this.list.replaceChildren(...(scene?.captions.map(item) ?? []));
    this.list.scrollTop = 0;
  }
}
