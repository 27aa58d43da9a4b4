// Writing SVG and HTML so that whatever a user typed stays text.

/** Markup that is already safe. */
export class Markup {
  /** @param {string} source */
  constructor(source) {
    this.source = source;
  }
}

/** @typedef {Markup | string | number | false | null | undefined} Child */

/** Characters that XML cannot hold at all become the replacement character. @param {unknown} text */
const escaped = (text) =>
  String(text)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} attributes
 * @param {(Child | Child[])[]} children Strings are escaped.
 */
export function element(tag, attributes, ...children) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const content = children
    .flat()
    .filter((child) => child || child === 0)
    .map((child) => (child instanceof Markup ? child.source : escaped(child)));
  return new Markup(`<${tag}${written.join("")}>${content.join("")}</${tag}>`);
}
