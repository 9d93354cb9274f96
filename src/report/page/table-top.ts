// What a stored tree and a live game have in common: buttons, the focus, and what stays in view.
import { one } from "./dom.js";

/** Calls `act` with what was clicked. The second click of a double click is no move. */
export function onPress(
  root: HTMLElement,
  selector: string,
  act: (pressed: HTMLElement, click: MouseEvent) => void,
): void {
  root.addEventListener("click", (click) => {
    const pressed = (click.target as Element).closest<HTMLElement>(selector);
    if (click.detail === 2 && (click.target as Element).closest("button, svg")) click.preventDefault();
    else if (pressed && pressed.getAttribute("aria-disabled") !== "true") act(pressed, click);
  });
}

/** A button that is disabled in the usual way would drop the focus. */
export function enable(root: HTMLElement, action: string, isEnabled: boolean): void {
  root.querySelector(`[data-do=${action}]`)?.setAttribute("aria-disabled", String(!isEnabled));
}

/** After a move: the focus goes to the first decision on offer or to the result, and that comes into view with the picture. */
export function attend(root: HTMLElement, keepsFocus: boolean): void {
  if (!keepsFocus) (one(root, ".choices button") ?? one(root, ".status")).focus({ preventScroll: true });
  for (const part of [".choices", ".status", ".ours", ".status"])
    one(root, part).scrollIntoView({ block: "nearest" });
}
