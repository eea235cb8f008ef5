// @ts-check
/**
 * The hand, by keyboard. Enter on the trees or on the vectors brings up a cursor, the arrow keys
 * move it, and Enter picks up what it is on. Then the arrow keys choose a place, and Enter drops.
 */

import { cladeInWords, shapesOf } from "./by-hand.js";
import { clamp } from "./dom.js";
import { isEntryThatMoves, landingsOn, pointOf } from "./landings.js";
import { isLeaf, ROOT, taxonOf } from "./path.js";

/** @typedef {import("./hand.js").Hand} Hand */
/** @typedef {import("./shape.js").Landing} Landing */
/** @typedef {{ side: number, at: number, isInVector: boolean }} Cursor */

/** @type {Record<string, number>} */
const STRIDES = { PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };
/** @type {Record<string, number>} */
const DOWNWARDS = { ArrowUp: -1, ArrowDown: 1 };
/** @type {Record<string, number>} */
const SIDEWAYS = { ArrowLeft: -1, ArrowRight: 1 };

/**
 * Every place of one tree that is on view: in the order of the vector, or from the top down.
 * @param {Hand} hand
 * @param {number} side
 * @param {boolean} isInVector
 * @returns {Landing[]}
 */
function placesOf({ player }, side, isInVector) {
  const { model } = player;
  const shape = shapesOf(model)[side];
  if (!isInVector)
    return landingsOn(
      { ...player.stage.sides[side], tree: side ? model.target : model.start },
      shape,
    );
  return shape.nodes.filter((node) => !model.wedgeOf.has(node)).map((node) => ({ node }));
}

/**
 * @param {Hand} hand
 * @param {Cursor} cursor
 */
function nodesToPick(hand, { side, isInVector }) {
  const { parent } = shapesOf(hand.player.model)[side];
  const nodes = placesOf(hand, side, isInVector).flatMap(({ node, joins }) => (joins ? [] : node));
  const isEntry = isInVector || hand.rules.isHopsOnly;
  return nodes.filter(isEntry ? isEntryThatMoves : (node) => parent[node] !== ROOT);
}

/**
 * @param {Hand} hand
 * @param {Cursor} cursor
 */
function showCursor(hand, cursor) {
  const { player, rules } = hand;
  const { side, isInVector } = cursor;
  const nodes = nodesToPick(hand, cursor);
  cursor.at = clamp(cursor.at, 0, nodes.length - 1);
  const node = nodes[cursor.at];
  const isEntry = isInVector || rules.isHopsOnly;
  player.pinned = { node, carried: isEntry && !isLeaf(node), side };
  player.stage.keepOnView(side, node);
  player.strip.keepOnView(side, node);
  player.light(null);
  const what = isEntry ? `Entry ${taxonOf(node)}` : cladeInWords(player.model, side, node);
  const where = rules.sides.length > 1 ? `, in ${player.data.titles[side]}` : "";
  const menu = rules.openMenu && !isEntry ? ", M opens its menu" : "";
  hand.say(
    `${what[0].toUpperCase()}${what.slice(1)}${where}. Enter picks it up${menu}, and the arrow keys go on.`,
  );
  return node;
}

/**
 * Aim at the next place that is allowed, counting from the last aim or from where the thing is.
 * @param {Hand} hand
 * @param {number} stride
 */
function stepAim(hand, stride) {
  const { held, player } = hand;
  if (!held) return;
  const { side, entry } = held;
  const from = held.aim ?? { node: entry || held.top };
  const isFrom = (/** @type {Landing} */ one) => one.node === from.node && one.joins === from.joins;
  const places = placesOf(hand, side, Boolean(entry)).filter(
    (one) => isFrom(one) || hand.allows(one),
  );
  const landing = places[clamp(places.findIndex(isFrom) + stride, 0, places.length - 1)];
  if (!landing || !hand.allows(landing)) return;
  if (entry) {
    player.strip.keepOnView(side, landing.node);
    hand.aim(landing, true);
    return;
  }
  player.stage.keepOnView(side, landing.node);
  const card = hand.lift();
  hand.aim(landing, false);
  const { toward } = player.stage.sides[side];
  const [x, y] = pointOf(player.stage.sides[side], landing);
  card?.show([x + 34 * toward, y + clamp(0.7 * player.stage.look.row, 18, 30)], [x, y]);
}

/** @param {Hand} hand */
export function listenToKeys(hand) {
  const { player, rules } = hand;
  const { element, stage, strip } = player;
  /** @type {Cursor | null} */
  let cursor = null;

  const leave = () => {
    if (!cursor) return;
    cursor = player.pinned = null;
    player.light(null);
    hand.say();
  };

  /** @param {string} key */
  const whileHeld = (key) => {
    const stride = STRIDES[key] ?? DOWNWARDS[key] ?? SIDEWAYS[key];
    const home = hand.held?.entry ? strip.element : stage.element;
    if (stride) stepAim(hand, stride);
    else if (key === "Escape" || key === "Tab") hand.release();
    else if (key === "Enter" || key === " ") hand.drop();
    else return false;
    if (!hand.held) home.focus({ preventScroll: true });
    return key !== "Tab";
  };

  /**
   * @param {string} key
   * @param {Cursor} now
   */
  const whileChoosing = (key, now) => {
    const [along, across] = now.isInVector ? [SIDEWAYS, DOWNWARDS] : [DOWNWARDS, SIDEWAYS];
    now.at += STRIDES[key] ?? along[key] ?? 0;
    if (rules.sides.includes(now.side + across[key])) now.side += across[key];
    if (key in STRIDES || key in along || key in across) return Boolean(showCursor(hand, now));
    const node = nodesToPick(hand, now)[now.at];
    if (!["Enter", " ", "m", "M", "Escape"].includes(key)) return false;
    leave();
    if (key.toLowerCase() === "m") {
      const box = stage.canvas.getBoundingClientRect();
      const [x, y] = [stage.sides[now.side].px(node), stage.sides[now.side].py(node)];
      rules.openMenu?.(node, { offsetX: x, clientX: box.left + x, clientY: box.top + y });
    } else if (key !== "Escape" && now.isInVector) hand.pickEntry(now.side, node);
    else if (key !== "Escape") hand.pickClade(now.side, node, true);
    return true;
  };

  /** @param {KeyboardEvent} event */
  const take = ({ key, target }) => {
    if (hand.held) return whileHeld(key);
    if (cursor) return whileChoosing(key, cursor);
    if (key !== "Enter" || (target !== stage.element && target !== strip.element)) return false;
    player.transport.jump(0);
    cursor = { side: 0, at: 0, isInVector: target === strip.element };
    return Boolean(showCursor(hand, cursor));
  };

  element.addEventListener(
    "keydown",
    (/** @type {KeyboardEvent} */ event) => {
      const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented);
      if (isPlain && take(event)) event.preventDefault();
    },
    { capture: true },
  );
  element.addEventListener("pointerdown", leave, { capture: true });
  for (const [part, what] of [
    [stage.element, "a clade"],
    [strip.element, "an entry"],
  ]) {
    part.addEventListener("keyup", (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Tab") hand.say(`Press Enter to choose ${what} and move it.`);
    });
    part.addEventListener("blur", () => {
      if (cursor) leave();
      else if (player.transport.caption.textContent.startsWith("Press Enter")) hand.say();
    });
  }
}
