import { whether } from "../../modelling/choosing.js";
import { meanOf } from "../../modelling/distribution.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { PostedPrices } from "./model.js";

/** Any price, by default the mean value; or no offer. */
export function anyPolicy({ customers }: PostedPrices["setup"], choose: Chooser): AnyDecide<PostedPrices> {
  return ({ group }, like) => {
    if (!whether(choose, true, like !== null, () => ({ text: "Make an offer" }))) return null;
    const values = customers[group];
    const mean = meanOf(values);
    return choose.number(
      { near: [mean, ...(values.kind === "discrete" ? values.values : [])], scale: mean, min: 0 },
      like ?? undefined,
      () => ({ text: "Price", axis: "price" }),
    );
  };
}
