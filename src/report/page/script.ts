// The script that runs in every report. All that it puts on the page comes from the page's own data, which is markup already.

import { keepInAddress } from "./address.js";
import { all, download, one } from "./dom.js";
import { startFilter } from "./filter.js";
import { startPages } from "./pages.js";
import { startSlider } from "./slider.js";
import { startTree } from "./tree.js";

function saveFigure(button: HTMLElement): void {
  const svg = one(button.closest("figure") as Element, "svg").cloneNode(true) as Element;
  for (const target of all(svg, ".target")) target.remove();
  download(button.dataset.file as string, "image/svg+xml", new XMLSerializer().serializeToString(svg));
}

// The filter comes first, as it decides which links are in sight.
keepInAddress("filter", startFilter);
startPages();
keepInAddress("run", startSlider);
keepInAddress("tree", startTree);
for (const button of all(document, "button[data-file]"))
  button.addEventListener("click", () => saveFigure(button));
