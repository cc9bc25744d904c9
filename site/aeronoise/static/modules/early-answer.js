// The answer to plain figures, from the expressions that the build has put into the page.
import { evaluate } from "./expression.js";

/**
 * @typedef {import("./expression.js").Expression} Expression
 * @typedef {import("./expression.js").Scope} Scope
 * @typedef {object} Field
 * @property {string} name
 * @property {boolean} required
 * @property {string} unread The card for a text that cannot be read here.
 * @property {Record<string, [string, Expression, number]>} [units] By symbol: its label, the value, and
 *   a figure under which all are out of range.
 * @property {string[]} [options]
 * @typedef {"unread" | "waiting" | "example" | "sure" | "unsure" | "headline" | "details"} Part
 * @typedef {Record<Part, Expression> & {fields: Field[], aircraft: string[], shared: Expression[]}} Program
 */

const PLAIN = /^(-?(?:\d{1,9}(?:[.,]\d{0,20})?|[.,]\d{1,20})) ?(.*)$/;
const MAYBE_THOUSANDS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * What a field's text adds to the scope; null if only Python can tell.
 * @param {Field} field
 * @param {string} text
 * @param {Expression[]} shared
 * @returns {Scope | null}
 */
function read({ name, units = {}, options = [] }, text, shared) {
  if (options.includes(text)) return { [name]: text };
  const [, digits, symbol] = PLAIN.exec(text) ?? [];
  if (!Object.keys(units).includes(symbol)) return null;
  const [label, expression, least] = units[symbol];
  let typed = Number(digits.replace(",", "."));
  if (MAYBE_THOUSANDS.test(digits)) {
    // Only where decimals would be out of range is it plain that 1.043 means thousands.
    if (typed < 0 || typed >= least) return null;
    typed = Number(digits.replace(/[.,]/, ""));
  }
  const value = evaluate(expression, { x: typed }, shared);
  if (value === null) return null;
  return { [name]: value, [`${name} typed`]: typed, [`${name} unit`]: label, [`${name} symbol`]: symbol };
}

/**
 * The markup for a form's texts. Unless it `isSure`, it holds no figure.
 * @param {Program} program
 * @param {Record<string, string>} texts
 * @returns {{isSure: boolean, headline: string, details: string}}
 */
export function earlyAnswer(program, texts) {
  /** @type {Scope} */
  const scope = {};
  const part = (/** @type {Part} */ name) => evaluate(program[name], scope, program.shared);
  const card = (/** @type {Part} */ name, isSure = false) => ({
    isSure,
    headline: part(name),
    details: "",
  });
  let isWhole = true;
  try {
    for (const field of program.fields) {
      const text = texts[field.name];
      const known = text ? read(field, text, program.shared) : {};
      if (!known) return { isSure: false, headline: field.unread, details: "" };
      Object.assign(scope, known);
      if (!text && field.required) {
        scope[`${field.name} missing`] = 1;
        isWhole = false;
      }
    }
    if (!isWhole) return card("waiting", true);
    if (!part("sure")) return card("unsure");
    for (const name of (texts.example ?? "").split(",")) scope[`${name} example`] = 1;
    scope.example = part("example");
    return { isSure: true, headline: part("headline"), details: part("details") };
  } catch {
    return card("unread");
  }
}
