// The markup that a stored tree and a live game share. Its order is that on a phone, where a tap and its result must be near.

export const buttonMarkup = (action: string, label: string): string =>
  `<button type="button" class="link" data-do="${action}">${label}</button>`;

interface TableTopParts {
  /** The figures of the policy's solution and of the offline one. */
  readonly sides: readonly string[];
  readonly legend?: string;
  /** What stands before the status, and after the choices. */
  readonly before?: string;
  readonly after?: string;
  readonly buttons: readonly string[];
}

/** All parts are markup. */
export function tableTopMarkup({
  sides,
  legend = "",
  before = "",
  after = "",
  buttons,
}: TableTopParts): string {
  const tools = [buttonMarkup("back", "Take back"), buttonMarkup("restart", "Start again"), ...buttons];
  return [
    `<div class="table-top"><div class="stage ours">${sides[0]}<p class="hint" role="note"></p></div>`,
    `<div class="turn">${before}<p class="status" role="status" tabindex="-1"></p><div class="choices"></div>${after}`,
    `<p class="tools">${tools.join(" ")}</p><ol class="log" tabindex="0" aria-label="The play so far"></ol></div>`,
    `<div class="stage theirs">${sides[1]}<p class="tools legend">${legend}</p></div></div>`,
  ].join("");
}
