import { inflateSync } from "fflate";

export const all = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found[] => [
  ...root.querySelectorAll<Found>(selector),
];

export const one = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found =>
  root.querySelector(selector) as Found;

/** What `dataMarkup` has put into a view. */
export function dataOf<Data>(view: Element): Data {
  const packed = Uint8Array.from(atob(one(view, ":scope > script").textContent ?? ""), (sign) =>
    sign.charCodeAt(0),
  );
  return JSON.parse(new TextDecoder().decode(inflateSync(packed)));
}

/** An element. Its strings stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function download(name: string, type: string, content: string): void {
  element("a", { href: URL.createObjectURL(new Blob([content], { type })), download: name }).click();
}
