/** The window on a network: it fits the sheet to the room, zooms, and scrolls. */

import { clamp, html } from "./dom.js";
import { Sheet } from "./network-sheet.js";

const WIDEST = 3;
const NARROWEST = 130;
const TALLEST = 1.7;
// As shares of full size. Smaller names and labels cannot be read, and are left out.
const SMALLEST_NAMES = 0.62;
const SMALLEST_LABELS = 0.66;
// Rows at this share of their height hold names of full size.
const ROWS_FOR_NAMES = 0.66;
const ROWS_FOR_LABELS = 0.85;
const ROWS_FOR_NOTES = 0.76;
const MOST_MAGNIFIED = 1.7;
const MOST_ZOOMS = 12;
const THINNEST_EDGE_ROWS = 0.4;

export class NetworkStage {
  zoom = 1;
  unit = 1;
  magnified = 1; // beyond the size that fits, for a close-up

  constructor(data, onRefit) {
    this.onRefit = onRefit;
    this.sheet = new Sheet(data, "The network, from its root on the left to its leaves");
    this.element = html("div", { class: "window", tabindex: 0 }, this.sheet.element);
    this.element.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        this.zoomBy(Math.exp(-clamp(event.deltaY, -40, 40) / 120));
      },
      { passive: false },
    );
  }

  /** Fit in `room` pixels of height if the names stay readable there, and else in `mostRoom`. */
  resize(scale, room, mostRoom) {
    const { sheet } = this;
    sheet.thinEdgeRows(1);
    const [besides, around] = sheet.margins(1);
    const natural = [1.6 * sheet.width + besides, 1.3 * sheet.height + around];
    const spare = Math.min(this.element.offsetWidth / natural[0], room / natural[1]);
    this.unit = clamp(spare, 1, 1.4 * scale);
    const readable = this.unit * (SMALLEST_NAMES * ROWS_FOR_NAMES * sheet.height + around + 4);
    this.room = Math.max(200, clamp(readable, room, mostRoom));
    this.element.style.maxHeight = `${this.room}px`;
    this.refit();
  }

  refit() {
    const { sheet, unit } = this;
    const fitWith = (edgeRows) => {
      sheet.thinEdgeRows(edgeRows);
      return Math.min(TALLEST, (this.room / unit - sheet.margins(1)[1] - 2) / sheet.height);
    };
    // If the names would not fit, the rows that hold only an edge are thinned, until one zooms in.
    const isCrowded = fitWith(1) < SMALLEST_NAMES * ROWS_FOR_NAMES;
    const leastEdgeRows = isCrowded ? THINNEST_EDGE_ROWS : 1;
    this.fitY = fitWith(leastEdgeRows);
    const edgeRows = Math.min(1, leastEdgeRows * this.zoom);
    sheet.thinEdgeRows(edgeRows);
    const y = Math.min(Math.max(1, this.fitY), this.fitY * this.zoom);
    const readable = Math.min(1, y / ROWS_FOR_NAMES);
    // Names shrink to leave room for the labels. On a phone, the window then scrolls sideways.
    const width = (this.element.offsetWidth - 12) / unit;
    const narrowest = Math.min(sheet.width, NARROWEST);
    const forLabels = Math.max(narrowest, 1.05 * SMALLEST_LABELS * sheet.width);
    const fitting = (width - sheet.margins(0)[0] - forLabels) / sheet.namesWidth;
    const names = readable < SMALLEST_NAMES ? 0 : Math.min(readable, Math.max(fitting, 0.7));
    const across = Math.max(width - sheet.margins(names)[0], narrowest);
    this.fitX = Math.min(WIDEST, across / sheet.width);
    // Rows open first, until names can be read; only then does the network grow past the sides.
    const widening = Math.max(1, this.zoom * Math.min(1, this.fitY / ROWS_FOR_NAMES));
    const x = Math.min(Math.max(1, this.fitX), this.fitX * widening);
    const labels = Math.min(1, x, y / ROWS_FOR_LABELS);
    const notes = Math.min(1, x, y / ROWS_FOR_NOTES);
    this.look = {
      notes,
      x,
      y,
      unit: unit * this.magnified,
      names,
      labels: Math.max(labels, SMALLEST_LABELS),
    };
    this.hasLabels = labels >= SMALLEST_LABELS && edgeRows === 1;
    this.hasNotes = notes >= SMALLEST_LABELS && edgeRows === 1;
    this.element.classList.toggle("without-notes", !this.hasNotes);
    this.element.classList.toggle("unlabelled", !this.hasLabels);
    this.canZoomIn = x < 1 || y < 1 || edgeRows < 1;
    sheet.project(this.look);
    this.onRefit();
  }

  /** Keeps the middle of the window in place. A factor of 0 fits the whole network. */
  zoomBy(factor) {
    if (factor > 1 && !this.canZoomIn) return;
    const view = this.element;
    const wasWhole = view.scrollWidth <= view.clientWidth;
    const middleX = wasWhole ? 1 : (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const middleY = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    this.zoom = Math.max(1, this.zoom * factor);
    if (factor < 1) this.magnified = 1;
    this.refit();
    view.scrollLeft = middleX * view.scrollWidth - view.clientWidth / 2;
    view.scrollTop = middleY * view.scrollHeight - view.clientHeight / 2;
  }

  /** Make these shapes fill the window. If they are too many to read, go to the one at the `heart`. */
  closeUp(shapes, heart) {
    const view = this.element;
    const boxOf = (some) => {
      const boxes = some
        .map(({ element }) => element.getBoundingClientRect())
        .filter((box) => box.width || box.height);
      const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
      const [right, bottom] = ["right", "bottom"].map((side) =>
        Math.max(...boxes.map((box) => box[side])),
      );
      return new DOMRect(left, top, right - left, bottom - top);
    };
    const spare = () => {
      const { width, height } = boxOf(shapes);
      return Math.min((view.clientWidth - 30) / width, (this.room - 30) / height);
    };
    this.zoomBy(Math.max(1, spare()));
    this.zoomToNames();
    for (let tries = 0; tries < MOST_ZOOMS && this.look.notes < 1; tries += 1) this.zoomBy(1.3);
    this.magnified = clamp(spare(), 1, MOST_MAGNIFIED);
    this.refit();
    const [all, frame] = [boxOf(shapes), view.getBoundingClientRect()];
    const offset = (start, size) => {
      const box = all[size] > frame[size] && heart ? boxOf([heart]) : all;
      return box[start] + box[size] / 2 - frame[start] - frame[size] / 2;
    };
    view.scrollBy(offset("x", "width"), offset("y", "height"));
  }

  zoomToNames() {
    if (this.look.y < 0.85 * ROWS_FOR_NAMES) this.zoomBy(ROWS_FOR_NAMES / this.fitY / this.zoom);
  }

  /** Zoom until names can be read, and scroll to this one. */
  reveal(name) {
    this.zoomToNames();
    const [box, view] = [name.getBoundingClientRect(), this.element.getBoundingClientRect()];
    this.element.scrollBy(box.right - view.right + 30, box.top - view.top - view.height / 2);
    // The window itself may reach below the screen.
    name.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
