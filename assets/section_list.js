// @ts-check
/** The browser's side of pages/widgets/sections.py: Back and Forward, and who has the arrow keys. */

const SWITCHES = "[data-testid=stSidebar] :is([role=radiogroup], [data-testid=stCheckbox])";

/** After a click in the sidebar, the arrow keys should step the picture and not change the list. */
function focusThePicture() {
  /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
  for (const { shadowRoot } of document.querySelectorAll("[data-testid=stMain] div")) {
    const player = shadowRoot?.querySelector(".player");
    if (player instanceof HTMLElement) return player.focus({ preventScroll: true });
  }
}

/** @param {{setTriggerValue: (name: string, value: string) => void}} component */
export default function ({ setTriggerValue }) {
  // A component may be run again without being cleaned up first.
  const global = /** @type {Window & {phylovecSections?: AbortController}} */ (window);
  global.phylovecSections?.abort();
  const listening = new AbortController();
  global.phylovecSections = listening;
  const { signal } = listening;
  const page = location.pathname;

  const tellAddress = () => location.pathname === page && setTriggerValue("went", location.href);
  addEventListener("popstate", tellAddress, { signal });
  addEventListener(
    "click",
    ({ target, detail }) => {
      // Without a pointer `detail` is 0. Someone who came by Tab keeps the list's own keys.
      if (detail && /** @type {Element} */ (target).closest(SWITCHES)) setTimeout(focusThePicture);
    },
    { signal, capture: true },
  );
  return () => listening.abort();
}
