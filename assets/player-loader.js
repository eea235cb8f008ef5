// @ts-check
// All that a rerun sends of the player's code. The rest is a file, which a tab fetches only once.

/**
 * @typedef {object} Call What Streamlit gives a component.
 * @property {ShadowRoot} parentElement
 * @property {unknown} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** Where the app is served from. Only the browser knows what a proxy has put before that path. */
function appFolder() {
  const marker = "/static/js/";
  const addresses = performance.getEntriesByType("resource").map((entry) => entry.name);
  const own = addresses.find((address) => address.includes(marker));
  return own ? own.slice(0, own.lastIndexOf(marker)) : location.origin;
}

/** @param {string} path The player's file, from the app's folder. */
export async function playerComponent(path) {
  const { mount, css } = await import(appFolder() + path);
  return (/** @type {Call} */ { parentElement, data, setTriggerValue }) => {
    if (!parentElement.querySelector("style.player-styles")) {
      const style = document.createElement("style");
      parentElement.append(Object.assign(style, { className: "player-styles", textContent: css }));
    }
    const send = (/** @type {unknown} */ value) => setTriggerValue("message", value);
    return mount(parentElement, data, send);
  };
}
