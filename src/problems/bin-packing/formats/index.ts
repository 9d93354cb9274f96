import type { Format } from "../../../simulator/parts/format.js";
import { bpplib } from "./bpplib.js";
import { demands, vbp } from "./demands.js";
import { list } from "./list.js";
import { orLibrary } from "./orlib.js";

/** In the order in which they are tried. */
export const formats: readonly Format[] = [vbp, orLibrary, bpplib, list, demands];
