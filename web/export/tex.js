// Any text as LaTeX that prints it, under pdfLaTeX with no packages as well as under XeLaTeX and LuaLaTeX.

/** Prints a character that pdfLaTeX has no glyph for: itself where the engine can, else its number. */
export const GLYPH_MACRO = String.raw`\def\glyph#1#2{\ifdefined\Umathchar#2\else{\tiny[U+#1]}\fi}`;

/** @type {(characters: string, commands: string, wrap: (name: string) => string) => [string, string][]} */
const table = (characters, commands, wrap) =>
  [...characters].map((character, index) => [character, wrap(commands.split(" ")[index])]);

const COMMANDS = new Map([
  ...table("#$%&_{}", "# $ % & _ { }", (sign) => `\\${sign}`),
  ...table(
    "\\^~<>|`'·…–—’‘“”°",
    "backslash asciicircum asciitilde less greater bar asciigrave quotesingle periodcentered " +
      "ellipsis endash emdash quoteright quoteleft quotedblleft quotedblright degree",
    (name) => `\\text${name}{}`,
  ),
  ...table("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i", (name) => `\\${name}{}`),
  ...table(
    "∞≈×≤≥≠±→←↔αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
    "infty approx times leq geq neq pm to gets leftrightarrow alpha beta gamma delta varepsilon " +
      "zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega " +
      "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega",
    (name) => `$\\${name}$`,
  ),
  ...table("−′²³", String.raw`- {}^\prime {}^2 {}^3`, (maths) => `$${maths}$`),
  ['"', String.raw`\texttt{\char34}`],
  // Braces keep hyphens from joining into a dash.
  ["-", "{-}"],
]);

const ACCENTS = new Map(
  table(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
    "` ' ^ ~ = u . \" r H v c",
    (sign) => `\\${sign}`,
  ),
);

/** @param {string} text */
export const toTex = (text) =>
  [...text.normalize().replace(/[\s\p{C}]+/gu, " ")].map(character).join("");

/** @param {string} letter */
function character(letter) {
  const command = COMMANDS.get(letter);
  if (command || /^[ -~]$/.test(letter)) return command ?? letter;
  const [base, mark, ...more] = letter.normalize("NFD");
  if (/[a-z]/i.test(base) && ACCENTS.has(mark) && more.length === 0)
    return `${ACCENTS.get(mark)}{${base}}`;
  return `\\glyph{${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}}{${letter}}`;
}
