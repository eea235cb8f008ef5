/** The way in, for the Streamlit component and for the HTML export. */

import { html } from "./dom.js";
import { Figure, HeatMap } from "./figure.js";
import { Film } from "./film.js";
import { HandPlayer } from "./hand-player.js";
import { keepView, withKeptView } from "./kept-view.js";
import { NetworkView } from "./network.js";
import { Player } from "./player.js";
import { Storyboard } from "./storyboard.js";
import { TREE_SET_VIEWS } from "./tree-set.js";
import { Workbench } from "./workbench.js";

const VIEWS = {
  player: Player,
  workbench: Workbench,
  figure: Figure,
  heatMap: HeatMap,
  network: NetworkView,
  film: Film,
  hand: HandPlayer,
  storyboard: Storyboard,
  ...TREE_SET_VIEWS,
};

function build(frame, data) {
  const hadFocus = frame.matches(":focus-within");
  frame.keep?.();
  frame.view?.destroy?.();
  frame.keep = () =>
    keepView(frame.view.editor?.answer ?? data, frame.view.currentView?.() ?? frame.view.view);
  frame.view = new VIEWS[data.kind](withKeptView(data), (value) => frame.send(value), frame.view);
  // Hold the height while the view is swapped, or the page would jump.
  frame.style.minHeight = `${frame.offsetHeight}px`;
  frame.replaceChildren(frame.view.element);
  frame.view.start?.();
  frame.style.minHeight = "";
  // The click that asked for a move may have been made far below the player.
  if (data.replay) frame.view.element.scrollIntoView({ block: "nearest", behavior: "smooth" });
  if (hadFocus) frame.view.element.focus({ preventScroll: true });
}

/**
 * Show `data` in `parent`. The same data again leaves the view as it is, so a rerun of the page
 * does not stop an animation. `send` reports what the viewer did.
 */
export function mount(parent, data, send = () => {}) {
  const frame =
    parent.querySelector(".phylovec") ?? parent.appendChild(html("div", { class: "phylovec" }));
  frame.send = send;
  const fingerprint = JSON.stringify(data);
  if (frame.fingerprint !== fingerprint) {
    frame.fingerprint = fingerprint;
    // The answer to an edit by hand goes into the view as it stands.
    if (frame.view?.editor) frame.view.editor.receive(data, () => build(frame, data));
    // So do more steps of a film, which may be playing.
    else if (!frame.view?.takeUpdate?.(data)) build(frame, data);
  }
  const keep = () => frame.keep();
  addEventListener("pagehide", keep);
  return () => {
    removeEventListener("pagehide", keep);
    keep();
    setTimeout(() => frame.isConnected || frame.view.destroy?.());
  };
}
