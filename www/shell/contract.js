// The rows of WifiContracts.audit, checked for their form and packed for src/ui/bindings/api.rs.

/** @import * as Api from "../npm/index.js" */

/** In the order in which they are packed. */
const FIELDS = ["type", "class", "price", "fee", "quality", "home", "owners"];
const WHOLE_FIELDS = ["type", "class", "owners"];

/**
 * NaN stands for a field that is left out, and for a Linus's price and fee.
 * @param {Api.Contract} contract
 */
export function packContract(contract) {
  if (!Array.isArray(contract)) {
    throw new TypeError("A contract is a list of { type, price, fee }, like a solution's types.");
  }
  const packed = new Float64Array(FIELDS.length * contract.length);
  for (const [index, row] of contract.entries()) {
    packed.set(fieldsOf(row ?? {}, index + 1), FIELDS.length * index);
  }
  return packed;
}

/**
 * @param {Record<string, unknown>} row
 * @param {number} place
 */
function fieldsOf(row, place) {
  /** @param {string} cause */
  const refusal = (cause) =>
    Object.assign(new Error(`contract, row ${place}: ${cause}`), {
      name: "InputError",
      key: "contract",
    });
  // Rows that a CSV reader made hold text, with "" for a blank.
  const text = (/** @type {string} */ name) => String(row[name] ?? "").trim();
  const role = text("role").toLowerCase() || (text("price") || text("fee") ? "bill" : "linus");
  if (role !== "bill" && role !== "linus") throw refusal(`role must be linus or bill, not ${role}`);

  return FIELDS.map((name) => {
    const isOfItem = name === "price" || name === "fee";
    if (isOfItem && role === "linus") return NaN;
    if (typeof row[name] !== "number" && !text(name)) {
      if (isOfItem || name === "type") throw refusal(`${name} is missing`);
      return NaN;
    }
    const value = typeof row[name] === "number" ? row[name] : Number(text(name));
    const isWhole = WHOLE_FIELDS.includes(name);
    if (isWhole ? value === value >>> 0 : Number.isFinite(value)) return value;
    throw refusal(`${name} must be a ${isWhole ? "whole " : ""}number, not ${text(name)}`);
  });
}
