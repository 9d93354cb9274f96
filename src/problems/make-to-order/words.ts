import { figure } from "../../base/text.js";
import { listed, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { MakeToOrder } from "./model.js";

export const description =
  "Orders arrive over time and are made on machines, and a delivery takes all of one customer's finished orders for a fixed fee. The cost is the fees, plus each order's time from release to delivery.";

export const knownAs = ["supply chain scheduling", "production and distribution", "batch delivery"];

export const words = (): Words<MakeToOrder> => ({
  request: ({ size, customer }) => `order of size ${figure(size)} from customer ${customer}`,
  decision: ({ run = [], deliver = [], wakeAt }) =>
    orders(
      [
        listed(
          run.map(({ machine, job }) =>
            job === null ? `stops machine ${machine}` : `runs #${job} on machine ${machine}`,
          ),
        ),
        deliver.length > 0 && `delivers to customer ${listed(deliver.map(String))}`,
      ],
      wakeAt,
    ),
});
