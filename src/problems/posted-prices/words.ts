import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { PostedPrices } from "./model.js";

export const description =
  "One item is offered at a price to customers who come in a random order, and the first whose hidden value reaches her price buys it. The revenue is compared with that of the best auction among the same customers.";

export const knownAs = ["posted price mechanisms", "prophet inequality", "prophet secretary", "auction"];

export const words = (): Words<PostedPrices> => ({
  request: ({ customer, value }) =>
    `customer ${customer}${value === undefined ? "" : `, of hidden value ${figure(value)}`}`,
  decision: (price) => (price === null ? "makes no offer" : `asks the price ${figure(price)}`),
});
