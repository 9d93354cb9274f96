// Shows the page that the address names, under its own title.
import { placeInAddress, shownPage } from "./address.js";
import { all, one } from "./dom.js";

export function startPages(): void {
  const [front, title] = [one(document, "main"), document.title];
  let shown: HTMLElement | undefined;
  // A link within the front, or back to it, keeps what the reader has set there.
  let frontState = "";
  document.addEventListener("click", ({ target }) => {
    const link = (target as Element).closest("a[href^='#']");
    if (!link) return;
    if (shown === front) frontState = /\?.*/.exec(location.hash)?.[0] ?? "";
    const place = (link.getAttribute("href") as string).replace(/\?.*/, "");
    if (front.contains(document.getElementById(place.slice(1))))
      link.setAttribute("href", place + frontState);
  });
  function arrive(): void {
    const [left, place] = [shown, placeInAddress()];
    shown = shownPage();
    for (const page of [front, ...all(document, ".page")]) page.classList.toggle("shown", page === shown);
    document.title = shown === front ? title : `${one(shown, "h1").textContent} · Hindsight`;
    if (place instanceof HTMLDetailsElement) place.open = true;
    if (left === shown) {
      if (shown === front) place?.scrollIntoView();
      return;
    }
    // The link that had the focus is out of sight.
    const links = shown === front && left ? all(front, `a[href="#${left.id}"]`) : [];
    const link = links.findLast((each) => each.checkVisibility());
    if (left) (link ?? one(shown, "h1")).focus({ preventScroll: true });
    if (link) link.scrollIntoView({ block: "center" });
    else if (shown === front && place) place.scrollIntoView();
    else if (left) scrollTo(0, 0);
  }
  document.body.classList.add("paged");
  addEventListener("hashchange", arrive);
  arrive();
}
