// @ts-check
/**
 * Escape closes the export dialog after a download too. Streamlit disables a download button while
 * it makes the file. That takes the focus out of the dialog, which then hears no keys.
 */

/** @param {KeyboardEvent} event */
function closeOnEscape({ key }) {
  if (key !== "Escape" || document.activeElement !== document.body) return;
  const close = document.querySelector("[role=dialog] button[aria-label=Close]");
  if (close instanceof HTMLElement) close.click();
}

export default function () {
  addEventListener("keydown", closeOnEscape);
  return () => removeEventListener("keydown", closeOnEscape);
}
