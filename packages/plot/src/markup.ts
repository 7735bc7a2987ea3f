// Writes markup that is the same as XML and as HTML, which neither the browser's nor linkedom's serialiser promises.

export type Attributes = Readonly<Record<string, string | number | undefined>>;

const TEXT_NODE = 3;

/** What XML 1.0 cannot hold in any spelling: most control characters, and halves of surrogate pairs. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text that stays text, between tags or in a quoted attribute. */
export function escapeText(text: string): string {
  return text.replace(UNWRITABLE, "\ufffd").replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** An element around `content`, which is markup. */
export function tag(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeText(String(value))}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** Plot gives a path's points to a thousandth of a pixel. A tenth looks the same, and makes a much smaller file. */
function shorten(path: string): string {
  return path.replace(/\d+\.\d{2,}/g, (number) => String(Math.round(10 * Number(number)) / 10));
}

/** What is inside one of Plot's elements, which nest only a few deep, without Plot's own style sheet. */
export function contentOf(parent: Node): string {
  const parts = Array.from(parent.childNodes, (node) => {
    if (node.nodeType === TEXT_NODE) return escapeText(node.textContent ?? "");
    const { localName, attributes } = node as Element;
    if (localName === "style") return "";
    // A file would have to declare the prefix of xlink:href, and SVG 2 needs none.
    const pairs = Array.from(attributes, ({ name, value }) => [
      name.replace("xlink:", ""),
      name === "d" ? shorten(value) : value,
    ]);
    const written = Object.fromEntries(pairs);
    if (localName === "text" && /^ | {2}| $/.test(node.textContent ?? "")) {
      written.style = `white-space:pre;${written.style ?? ""}`;
    }
    return tag(localName, written, contentOf(node));
  });
  return parts.join("");
}
