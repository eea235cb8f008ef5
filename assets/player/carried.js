// @ts-check
/**
 * What is in the air: a clade on its card, or an entry. Both are elements of their own above the
 * picture, so that following the pointer draws no tree again.
 */

import { clamp, html, prefersStillness, svg } from "./dom.js";
import { below } from "./layout.js";
import { Painter } from "./paint.js";

const TALLEST_CARD = 190;
const STEM = 12;
const MOST_CONNECTORS = 12;
const SPRING = { duration: 320, easing: "cubic-bezier(0.3, 1.4, 0.5, 1)" };

/**
 * Send an element back to where it came from, and then remove it.
 * @param {HTMLElement} element
 * @param {string} home a value of `translate`
 * @param {Element} layer
 */
function springBack(element, home, layer) {
  if (prefersStillness()) layer.remove();
  else element.animate({ translate: home }, SPRING).onfinish = () => layer.remove();
}

/**
 * A layer over the player whose origin is the top left corner of `part`.
 * @param {HTMLElement} player
 * @param {HTMLElement} part
 */
function layerOver(player, part) {
  const [outer, inner] = [player, part].map((one) => one.getBoundingClientRect());
  const style = `left: ${inner.left - outer.left}px; top: ${inner.top - outer.top}px`;
  return player.appendChild(html("div", { class: "carried", "aria-hidden": "true", style }));
}

/** Its places are in the pixels of the stage's canvas. */
export class CarriedClade {
  /**
   * @param {any} player
   * @param {number} sideIndex
   * @param {number} top
   * @param {string} words what to call it if its rows are too thin for names
   */
  constructor(player, sideIndex, top, words) {
    const { stage, model } = player;
    const side = stage.sides[sideIndex];
    this.stage = stage;
    this.sideIndex = sideIndex;
    this.top = top;
    /** @type {Set<number>} */
    this.nodes = below(side.tree, top);
    /** @type {number[]} */
    this.tips = side.tree.tips.filter((/** @type {number} */ tip) => this.nodes.has(tip));
    this.squeeze = Math.min(
      1,
      (TALLEST_CARD * stage.look.scale) / (this.tips.length * stage.look.row),
    );
    /** Where the card has the clade's node. */
    this.at = [side.px(top), side.py(top)];
    const colour = model.highlight ?? model.colour(side.tree.path[top]);

    this.stem = svg("path", { class: "stem" });
    this.ring = svg("circle", { r: 6 * stage.look.scale });
    this.connectors = svg("path", { class: "connectors" });
    this.badge = html("span", { class: "badge", hidden: true });
    this.card = html("div", { class: "card" }, this.#draw(model, side, words), this.badge);
    const { width, height } = stage.look;
    this.lines = svg("svg", { width, height }, this.connectors, this.stem, this.ring);
    this.layer = layerOver(player.element, stage.canvas);
    this.layer.style.setProperty("--own", `var(--c${colour})`);
    this.layer.classList.toggle("mirrored", side.toward < 0);
    this.layer.append(this.lines, this.card);
  }

  /**
   * Where a node of the clade now is.
   * @param {number} node
   * @returns {[number, number]}
   */
  placeOf(node) {
    const { px, py } = this.stage.sides[this.sideIndex];
    const [across, down] = [px(node) - px(this.top), py(node) - py(this.top)];
    return [this.at[0] + across, this.at[1] + down * this.squeeze];
  }

  /**
   * @param {any} model
   * @param {any} side
   * @param {string} words
   */
  #draw(model, side, words) {
    const { look } = this.stage;
    const { toward, px, py } = side;
    const row = look.row * this.squeeze;
    const named = look.named && row >= model.data.metrics.thinnestNamedRow;
    const canvas = html("canvas");
    const painter = new Painter(canvas, model);
    const type = named ? Math.min(look.type, 0.9 * row) : 13 * look.scale;
    painter.look = look;
    painter.font(type);
    const widthOf = (/** @type {string} */ text) => painter.context.measureText(text).width;
    const names = named
      ? look.numberWidth +
        Math.min(
          look.nameWidth,
          Math.max(...this.tips.map((tip) => widthOf(model.tipText(tip, toward)))),
        )
      : Math.min(widthOf(words), 320 * look.scale);
    const stem = STEM + look.disc;
    const pad = clamp(row / 2, 11 * look.scale, look.wraps ? 40 : 17 * look.scale);
    const reach = Math.abs(side.tipX - px(this.top));
    const width = Math.ceil(stem + reach + names + 16);
    const above = (py(this.top) - py(this.tips[0])) * this.squeeze + pad;
    const height = Math.ceil(above + (py(this.tips.at(-1)) - py(this.top)) * this.squeeze + pad);
    const rootX = toward > 0 ? stem : width - stem;
    this.box = { rootX, above, width, stem };

    Object.assign(canvas, { width: width * look.pixelRatio, height: height * look.pixelRatio });
    canvas.style.cssText = `width: ${width}px; height: ${height}px`;
    const tipX = rootX + toward * reach;
    const onCard = {
      ...side,
      faces: false,
      tipX,
      px: (/** @type {number} */ node) =>
        this.nodes.has(node) ? rootX + px(node) - px(this.top) : rootX - toward * stem,
      py: (/** @type {number} */ node) =>
        above + (this.nodes.has(node) ? (py(node) - py(this.top)) * this.squeeze : 0),
    };
    const disc = this.squeeze < 1 ? 0 : look.disc;
    painter.frame({ ...look, row, named, type, disc, width, height }, width, () =>
      painter.tinted(model.highlight, () => {
        painter.branches(onCard, this.nodes);
        painter.tips(onCard, this.tips);
        painter.nodes(onCard, this.nodes);
        if (named) return;
        painter.font(type);
        Object.assign(painter.context, {
          fillStyle: look.ink,
          textAlign: toward > 0 ? "left" : "right",
        });
        painter.context.fillText(painter.fit(words, names + 1)[0], tipX + 6 * toward, height / 2);
      }),
    );
    return canvas;
  }

  /** @param {number[]} place of the clade's node */
  #translation([x, y]) {
    const { rootX = 0, above = 0 } = this.box ?? {};
    return `${Math.round(x - rootX)}px ${Math.round(y - above)}px`;
  }

  /**
   * @param {[number, number]} place of the clade's node
   * @param {[number, number] | null} landing the point that it would hang from
   */
  show(place, landing) {
    this.at = place;
    this.card.style.translate = this.#translation(place);
    const { sides } = this.stage;
    const [{ toward }, facing] = [sides[this.sideIndex], sides[1 - this.sideIndex]];
    const { stem = 0, width = 0 } = this.box ?? {};
    const [x, y] = [place[0] - toward * stem, place[1]];
    this.layer.classList.toggle("lands", Boolean(landing));
    if (landing) {
      const [fromX, fromY] = landing;
      const bend = `${fromX} ${y} ${x - toward * Math.min(30, Math.abs(x - fromX))} ${y}`;
      this.stem.setAttribute("d", `M${fromX} ${fromY}C${bend} ${x} ${y}`);
      this.ring.setAttribute("transform", `translate(${fromX} ${fromY})`);
    }
    const edge = x + toward * width;
    if (!facing) return;
    const every = Math.ceil(this.tips.length / MOST_CONNECTORS);
    const isShort = toward * (facing.edgeX - edge) > 0;
    const middle = (edge + facing.edgeX) / 2;
    const lines = this.tips
      .filter((_, at) => isShort && at % every === 0)
      .map((tip) => {
        const [from, to] = [this.placeOf(tip)[1], facing.py(tip)];
        return `M${edge} ${from}C${middle} ${from} ${middle} ${to} ${facing.edgeX} ${to}`;
      });
    this.connectors.setAttribute("d", lines.join(""));
  }

  /** @param {string} text what dropping it now would lead to */
  label(text) {
    this.badge.textContent = text;
    this.badge.hidden = !text;
  }

  goHome() {
    const { px, py } = this.stage.sides[this.sideIndex];
    this.lines.remove();
    this.label("");
    springBack(this.card, this.#translation([px(this.top), py(this.top)]), this.layer);
  }

  remove() {
    this.layer.remove();
  }
}

export class CarriedEntry {
  /**
   * @param {any} player
   * @param {HTMLElement} entry
   */
  constructor(player, entry) {
    const { width, height } = entry.getBoundingClientRect();
    const { fontSize } = getComputedStyle(entry);
    const own = entry.style.getPropertyValue("--own");
    const style = `--cell: ${width}px; --tall: ${height}px; --own: ${own}; font-size: ${fontSize}`;
    this.element = html("span", { class: "entry moved flying", style }, entry.textContent);
    this.layer = layerOver(player.element, entry);
    this.layer.append(this.element);
  }

  /**
   * @param {number} across from where it was picked up
   * @param {number} down
   */
  show(across, down) {
    this.element.style.translate = `${across}px ${down}px`;
  }

  goHome() {
    springBack(this.element, "0 0", this.layer);
  }

  remove() {
    this.layer.remove();
  }
}
