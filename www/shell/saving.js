// Downloads, and whether the host lets them through.

const DOWNLOAD_LIFETIME_MS = 60_000;
/** Without it, Excel reads a CSV file in the computer's old code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/** @type {Host["save"]} */
export function save(name, type, data) {
  try {
    const parts = type === "text/csv" ? [BYTE_ORDER_MARK, data] : [data];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(parts, { type }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
    return fateIn(window);
  } catch {
    return "blocked";
  }
}

/**
 * The sandbox of any frame around this one blocks a download in silence, and only its own site can read it.
 * @param {Window} frame
 * @returns {Saving}
 */
function fateIn(frame) {
  if (frame.parent === frame) return "saved";
  if (!frame.frameElement) return frame.origin === "null" ? "blocked" : "unsure";
  const sandbox = frame.frameElement.getAttribute("sandbox");
  return sandbox?.includes("allow-downloads") === false ? "blocked" : fateIn(frame.parent);
}
