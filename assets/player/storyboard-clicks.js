// @ts-check
/**
 * What a click on a lesson's picture has hit. Every node, entry, name and branch competes for the
 * click, not only the question's choices, so a click on one thing is never judged as its neighbour.
 */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {object} Mark See `phylovec_core/draw/marks.py`.
 * @property {string} key
 * @property {string} kind
 * @property {number[]} points
 * @property {number} size
 * @property {string} [text]
 * @property {string} [style]
 * @property {string} [node]
 * @typedef {{area: number[] | null, keys: string[], along: string}} Choice
 *
 * @typedef {object} Thing
 * @property {string} words A sentence that says what it is.
 * @property {string} [key] Its mark's.
 * @property {number} [choice] The choice that it stands for, if any.
 * @property {number} distance From the click to its edge, or 0 if the click is on it.
 * @property {number} offCentre From the click to its middle.
 */

// In pixels. A finger that lands on nothing gets the nearest thing within this reach.
const REACH = 22;
const FORK_RADIUS = 5;
// A click that is this close to two lines at once does not tell them apart.
const LINE_WIDTH = 2;

/** @param {Point} point @param {number[]} box */
function fromBox({ x, y }, [left, top, width, height]) {
  const [across, down] = [Math.abs(x - left - width / 2), Math.abs(y - top - height / 2)];
  const outside = [Math.max(0, across - width / 2), Math.max(0, down - height / 2)];
  return { distance: Math.hypot(...outside), offCentre: Math.hypot(across, down) };
}

/** @param {Point} point @param {number[]} middle @param {number} radius */
function fromCircle({ x, y }, middle, radius) {
  const offCentre = Math.hypot(x - middle[0], y - middle[1]);
  return { distance: Math.max(0, offCentre - radius), offCentre };
}

/** @param {Point} point @param {number[]} points */
function fromLine({ x, y }, points) {
  let distance = Infinity;
  for (let at = 0; at + 3 < points.length; at += 2) {
    const [fromX, fromY, toX, toY] = points.slice(at);
    const [across, down] = [toX - fromX, toY - fromY];
    const along = ((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2 || 1);
    const share = Math.min(1, Math.max(0, along));
    distance = Math.min(distance, Math.hypot(fromX + share * across - x, fromY + share * down - y));
  }
  // A label or a target lies over the lines, so a click inside it is not on them.
  return { distance: distance + 0.01, offCentre: distance };
}

/** @param {Point} point @param {number[]} area as the question draws it: round if it is square */
function fromTarget(point, area) {
  const [left, top, width, height] = area;
  if (Math.abs(width - height) >= 1) return fromBox(point, area);
  return fromCircle(point, [left + width / 2, top + height / 2], width / 2);
}

/** @param {Mark} mark */
function labelInWords({ kind, text, style, node }) {
  if (!node) return `That is the “${text}”.`;
  if (!text) return "That is a reticulation.";
  if (kind === "leaf") return `That is leaf ${text}.`;
  return `That is ${style?.includes("bare") ? "entry" : "node"} ${text}.`;
}

/** Null for a mark that is no part of a tree or a vector. @param {Point} point @param {Mark} mark */
function measured(point, mark) {
  const { key, kind, points, size, text = "" } = mark;
  const [x, y] = points;
  if (kind === "line") {
    return mark.node && key ? { words: "That is a branch.", ...fromLine(point, points) } : null;
  }
  if (key.startsWith("name-")) {
    const box = [x, y - 0.6 * size, 0.55 * size * text.length, 1.2 * size];
    return { words: `That is ${text}.`, ...fromBox(point, box) };
  }
  if (kind === "text" || kind === "box" || !(text || key.startsWith("node-"))) return null;
  const half = Math.max(0.72, 0.25 * text.length + 0.25) * size;
  const box = [x - half, y - 0.72 * size, 2 * half, 1.44 * size];
  return { words: labelInWords(mark), ...fromTarget(point, box) };
}

/** The forks that have neither a label nor a target. @param {Mark[]} marks @param {Choice[]} choices */
function bareForks(marks, choices) {
  const labels = marks.filter(({ kind, text }) => text && (kind === "disc" || kind === "leaf"));
  const starts = marks.filter(({ key }) => key.startsWith("edge-")).map(({ points }) => points);
  return starts.filter(
    ([x, y]) =>
      !labels.some(({ points }) => points[0] === x && points[1] === y) &&
      !choices.some(({ area }) => area && !fromTarget({ x, y }, area).distance),
  );
}

/**
 * @param {Point} point in the picture's units
 * @param {Mark[]} marks
 * @param {Choice[]} choices
 * @param {number} unitsToAPixel
 * @returns {Thing | undefined}
 */
export function clickedThing(point, marks, choices, unitsToAPixel) {
  /** @type {Thing[]} */
  const things = choices.flatMap(({ area }, choice) =>
    area ? [{ words: "", choice, ...fromTarget(point, area) }] : [],
  );
  /** @type {Thing[]} */
  const lines = [];
  for (const mark of marks) {
    const found = measured(point, mark);
    if (!found) continue;
    const choice = choices.findIndex(({ keys }) => keys.includes(mark.key));
    const thing = { ...found, key: mark.key, choice: choice < 0 ? undefined : choice };
    things.push(thing);
    if (mark.kind === "line") lines.push(thing);
  }
  for (const fork of bareForks(marks, choices)) {
    things.push({ words: "That is a fork.", ...fromCircle(point, fork, FORK_RADIUS) });
  }
  const [nearest] = things.sort(
    (one, other) => one.distance - other.distance || one.offCentre - other.offCentre,
  );
  if (!nearest || nearest.distance > REACH * unitsToAPixel) return undefined;
  const crossing = lines.find(
    ({ choice, distance }) => choice !== nearest.choice && distance < LINE_WIDTH,
  );
  if (!crossing) return nearest;
  if (!lines.includes(nearest)) {
    // In a crowded network, another branch may run through the rim of a branch's target.
    const isOnRim = !nearest.key && nearest.offCentre > 2 * LINE_WIDTH;
    if (!isOnRim || !choices[nearest.choice ?? -1]?.along) return nearest;
  }
  return { ...nearest, words: "Two branches meet there.", key: undefined, choice: undefined };
}
