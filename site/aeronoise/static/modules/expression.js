// Evaluates what the build has derived from the Python, in generator/early. It knows no formula.
/**
 * @typedef {number | string | null | any[]} Expression A constant, or an operation and its operands.
 * @typedef {Record<string, number | string>} Scope
 */

/**
 * @param {number} value Not negative, and rounded already.
 * @param {number} digits
 * @param {string} thousands
 * @param {string} decimal
 * @param {number} keepsZeros
 */
function fixed(value, digits, thousands, decimal, keepsZeros) {
  const [whole, fraction = ""] = value.toFixed(digits).split(".");
  const shown = keepsZeros ? fraction : fraction.replace(/0+$/, "");
  return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (shown && decimal + shown);
}

/** @type {Record<string, (...operands: any[]) => number | string | boolean>} */
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "<": (a, b) => a < b,
  "==": (a, b) => a === b,
  abs: Math.abs,
  asin: Math.asin,
  ceil: Math.ceil,
  floor: Math.floor,
  log10: Math.log10,
  log2: Math.log2,
  max: Math.max,
  min: Math.min,
  sqrt: Math.sqrt,
  tan: Math.tan,
  copysign: (size, sign) => (sign < 0 || Object.is(sign, -0) ? -1 : 1) * Math.abs(size),
  repr: (value) => (Number.isInteger(value) ? value.toFixed(1) : String(value)),
  join: (...texts) => texts.join(""),
  fixed,
};

/**
 * Throws a RangeError at a number that is not finite, where Python would have raised.
 * @param {Expression} expression
 * @param {Scope} scope
 * @param {Expression[]} shared
 * @returns {any}
 */
export function evaluate(expression, scope, shared) {
  if (!Array.isArray(expression)) return expression;
  const [name, first, second, third] = expression;
  const value = (/** @type {Expression} */ operand) => evaluate(operand, scope, shared);
  if (name === "#") return value(shared[first]);
  if (name === "get") return scope[first];
  if (name === "has") return first in scope;
  if (name === "if") return value(value(first) ? second : third);
  if (name === "with") return evaluate(second, { ...scope, x: value(first) }, shared);
  const result = OPERATIONS[name](...expression.slice(1).map(value));
  if (typeof result === "number" && !Number.isFinite(result)) throw new RangeError(name);
  return result;
}
