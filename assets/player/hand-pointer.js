// @ts-check
/**
 * The hand, by mouse and by touch.
 *
 * A press on a clade or an entry becomes a drag once it has moved a little, so a click is still a
 * click. Elsewhere a drag pans, and on the trees a finger always scrolls: it picks, and then places.
 * These listeners come before the player's own, which hear nothing while something is held.
 */

import { CarriedEntry } from "./carried.js";
import { clamp } from "./dom.js";
import { gapsIn, nearestGap, nearestLanding } from "./landings.js";
import { isLeaf } from "./path.js";

/** @typedef {import("./hand.js").Hand} Hand */
/** @typedef {import("./shape.js").Landing} Landing */
/** @typedef {{ clientX: number, clientY: number }} Pointer */

// All in pixels.
const DRAG_FROM = 5;
const REACH = 44;
const REACH_OF_A_TAP = 24;
const GRIP_WHERE_IT_PANS = 4;
const CARD_OFFSET = 38;
const SCROLLING_EDGE = 26;
const MILLISECONDS_A_LINE = 700;

/**
 * @param {Pointer} pointer
 * @param {Element} element
 * @returns {[number, number]}
 */
function within({ clientX, clientY }, element) {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/**
 * Found by the point itself, since a browser hands a tap to any button that is near the finger.
 * @param {Hand} hand
 * @param {Pointer} pointer
 */
function entryUnder({ player }, { clientX, clientY }) {
  const target = player.element.getRootNode().elementFromPoint(clientX, clientY);
  const isEntry = target instanceof HTMLElement && /^[01]$/.test(target.dataset.row ?? "");
  if (!isEntry) return null;
  return { element: target, side: Number(target.dataset.row), node: Number(target.dataset.node) };
}

/**
 * The node that a press here would take hold of.
 * @param {Hand} hand
 * @param {Pointer} pointer
 */
function nodeUnder({ player }, pointer) {
  const { stage } = player;
  const [x, y] = within(pointer, stage.canvas);
  const node = stage.nodeAt(x, y);
  if (!node) return null;
  const side = stage.sideAt(x);
  const [discX, discY] = stage.painter.nodePlace(side, node);
  const isItsDisc = !isLeaf(node) && Math.hypot(x - discX, y - discY) <= stage.look.disc + 2;
  const isOnName = side.toward * (x - side.tipX) > 0;
  // Where the stage scrolls, the room between the branches is for panning.
  const isBeside = Math.abs(y - side.py(node)) > GRIP_WHERE_IT_PANS && !isItsDisc && !isOnName;
  return {
    side: stage.sides.indexOf(side),
    node,
    isItsDisc,
    isGrip: !isBeside || stage.mostScroll < 1,
  };
}

/**
 * The branch or gap that is nearest to the pointer, whether it is allowed or not.
 * @param {Hand} hand
 * @param {Pointer} pointer
 * @param {number} reach
 * @param {{ tree: boolean, vector: boolean }} where to look
 * @returns {{ landing: Landing, isInVector: boolean } | null}
 */
function placeUnder({ player, held }, pointer, reach, where) {
  if (!held) return null;
  const { stage, strip } = player;
  const [x, y] = within(pointer, stage.canvas);
  const isOnTrees = where.tree && y >= 0 && y <= stage.height;
  if (where.vector && !isOnTrees) {
    const [, down] = within(pointer, strip.element);
    const isNear = down > -reach && down < strip.element.clientHeight + reach;
    const [across] = within(pointer, strip.sheet);
    const onView = clamp(down, 0, strip.element.clientHeight) + strip.scrolled;
    const { gap } = nearestGap(gapsIn(strip, held.side), strip.tall, across, onView);
    return gap && isNear ? { landing: { node: gap.node }, isInVector: true } : null;
  }
  if (!isOnTrees || stage.model !== player.model) return null;
  const { landing, distance } = nearestLanding(stage.sides[held.side], held.branches, x, y);
  return distance <= reach ? { landing, isInVector: false } : null;
}

/**
 * Aim at what is under the pointer. Returns why a drop there would be refused.
 * @param {Hand} hand
 * @param {ReturnType<typeof placeUnder>} place
 * @param {Pointer} pointer
 */
function aimAt(hand, place, pointer) {
  const { held, player } = hand;
  hand.aim(place && hand.allows(place.landing) ? place.landing : null, Boolean(place?.isInVector));
  if (place) return hand.objectionTo(place.landing);
  const [x, y] = within(pointer, player.stage.canvas);
  const isOnOtherTree = y > 0 && player.stage.sideAt(x) !== player.stage.sides[held?.side ?? 0];
  return isOnOtherTree ? "A clade moves within its own tree." : "";
}

/** One drag, from the moment that the press has moved far enough. */
class Drag {
  #request = 0;
  #objection = "";
  #lastScroll = performance.now();

  /**
   * @param {Hand} hand which holds what was pressed
   * @param {Pointer} press
   * @param {HTMLElement} [entry] if the press was in the vectors
   */
  constructor(hand, press, entry) {
    this.hand = hand;
    this.press = this.pointer = press;
    this.entry = entry && new CarriedEntry(hand.player, entry);
    this.card = entry ? null : hand.lift();
    const { look, sides } = hand.player.stage;
    const { toward } = sides[hand.held?.side ?? 0];
    // The card hangs beside and below the pointer, so that it does not hide what is pointed at.
    this.grip = [toward * (CARD_OFFSET + look.disc), clamp(0.7 * look.row, 14, 26)];
    this.#tick();
  }

  /** @param {Pointer} pointer */
  move(pointer) {
    const { hand, card, entry, press } = this;
    this.pointer = pointer;
    const place = placeUnder(hand, pointer, REACH, { tree: !entry, vector: Boolean(entry) });
    this.#objection = aimAt(hand, place, pointer);
    entry?.show(pointer.clientX - press.clientX, pointer.clientY - press.clientY);
    const [x, y] = within(pointer, hand.player.stage.canvas);
    card?.show([x + this.grip[0], y + this.grip[1]], hand.aimedPoint);
  }

  /** Near an edge, what is beyond it comes into view. */
  #tick = () => {
    const { stage, strip } = this.hand.player;
    this.#request = requestAnimationFrame(this.#tick);
    if (this.entry ? strip.lines <= strip.linesOnView : stage.mostScroll < 1) return;
    const { element } = this.entry ? strip : stage;
    const [[x, y], before] = [within(this.pointer, element), element.scrollTop];
    if (!this.entry) {
      const beyond = y - clamp(y, SCROLLING_EDGE, stage.height - SCROLLING_EDGE);
      element.scrollTop += clamp(beyond / 3, -24, 24);
    } else {
      const beyond = Math.sign(x - clamp(x, strip.gutter - 8, element.clientWidth - 4));
      if (beyond && performance.now() - this.#lastScroll < MILLISECONDS_A_LINE) return;
      this.#lastScroll = performance.now();
      element.scrollTop += beyond * strip.pitch;
    }
    if (element.scrollTop === before) return;
    stage.draw();
    this.move(this.pointer);
  };

  /** @param {boolean} drops false if the drag was called off */
  end(drops) {
    const { hand, entry } = this;
    cancelAnimationFrame(this.#request);
    if (drops && hand.held?.aim) {
      entry?.remove();
      hand.drop();
    } else {
      entry?.goHome();
      hand.release(drops && this.#objection ? `Not there. ${this.#objection}` : "");
    }
  }
}

/**
 * A click or a tap. An entry, and in the lessons a disc, is always picked and never a place, so a
 * tap that was meant for one cannot make a move. Returns whether the click was the hand's.
 * @param {Hand} hand
 * @param {MouseEvent} event
 * @param {Pointer} pressed where the mouse or the finger went down
 */
function clicked(hand, event, pressed) {
  const { player, held, rules } = hand;
  const entry = event.detail ? entryUnder(hand, pressed) : null;
  const isOnTrees = event.composedPath()[0] === player.stage.canvas;
  const under = isOnTrees && rules.isHopsOnly ? nodeUnder(hand, event) : null;
  if (entry || under?.isItsDisc) {
    const { side, node } = entry ?? under ?? { side: 0, node: 0 };
    if (player.model.folded.has(node) && !held) return false;
    if (held && held.entry === node && held.side === side) hand.release();
    else hand.pickEntry(side, node);
    return true;
  }
  if (!isOnTrees) return false;
  if (!held) {
    if (under) hand.pickClade(under.side, under.node);
    return Boolean(under);
  }
  hand.aim(null, false);
  hand.glide.finish();
  const place = placeUnder(hand, event, REACH_OF_A_TAP, { tree: true, vector: false });
  const objection = aimAt(hand, place, event);
  if (held.aim) hand.drop();
  else if (objection) hand.say(`Not there. ${objection}`);
  else hand.release();
  return true;
}

/** @param {Hand} hand */
export function listenToPointer(hand) {
  const { player } = hand;
  const { element, stage } = player;
  /** @type {{ at: PointerEvent, pick: () => boolean, entry?: HTMLElement } | null} */
  let press = null;
  /** @type {Drag | null} */
  let drag = null;
  let [hasDragged, hasJustDropped] = [false, false];
  let pressed = { clientX: 0, clientY: 0 };
  /** @type {(type: string, listener: (event: any) => void) => void} */
  const first = (type, listener) => element.addEventListener(type, listener, { capture: true });

  first("pointerdown", (event) => {
    [press, hasDragged, pressed] = [null, false, event];
    if (event.button || drag) return;
    const entry = entryUnder(hand, event);
    const isOnTrees = event.composedPath()[0] === stage.canvas && event.pointerType !== "touch";
    const under = isOnTrees ? nodeUnder(hand, event) : null;
    if (entry) {
      press = {
        at: event,
        pick: () => hand.pickEntry(entry.side, entry.node),
        entry: entry.element,
      };
    } else if (under?.isGrip) {
      press = { at: event, pick: () => hand.pickClade(under.side, under.node, under.isItsDisc) };
    }
  });

  first("pointermove", (event) => {
    if (!event.buttons) press = null;
    if (event.movementX || event.movementY) hasJustDropped = false;
    if (press || drag || (hand.held && !event.buttons)) event.stopPropagation();
    if (press) {
      const { at, pick, entry } = press;
      if (Math.hypot(event.clientX - at.clientX, event.clientY - at.clientY) < DRAG_FROM) return;
      [press, hasDragged] = [null, true];
      element.setPointerCapture(event.pointerId);
      if (!pick()) return;
      // Going back to the first step may have built the entries anew.
      drag = new Drag(hand, at, entry && (player.strip.sheet.querySelector(".held") ?? entry));
    }
    if (drag) drag.move(event);
    else if (hand.held && !hand.card && !event.buttons) {
      const { dataset } = event.composedPath()[0];
      if (dataset?.before) hand.aim({ node: Number(dataset.before) }, true);
      else
        aimAt(hand, placeUnder(hand, event, REACH_OF_A_TAP, { tree: true, vector: false }), event);
    }
  });
  // After a drop, another entry slides under the pointer. It was not pointed at, so it is not lit.
  first("pointerover", (event) => (hand.held || hasJustDropped) && event.stopPropagation());

  /** @param {boolean} drops */
  const end = (drops) => {
    hasJustDropped = Boolean(drag);
    drag?.end(drops);
    press = drag = null;
  };
  first("pointerup", () => end(true));
  first("pointercancel", () => end(false));
  first("keydown", (event) => {
    if (event.key !== "Escape" || !drag) return;
    event.preventDefault();
    end(false);
  });
  player.shell.signal.addEventListener("abort", () => end(false));

  first("click", (event) => {
    const isHands = hasDragged && event.detail ? true : clicked(hand, event, pressed);
    hasDragged = false;
    if (isHands) event.stopPropagation();
    else if (!event.composedPath()[0].dataset?.before) hand.release();
  });

  stage.canvas.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => {
    const under = event.buttons ? null : nodeUnder(hand, event);
    if (under?.isGrip && hand.rules.sides.includes(under.side))
      stage.canvas.style.cursor ||= "grab";
  });
}
