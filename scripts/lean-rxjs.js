// RxJS is over two hundred files, and to load them all would add a third to a short command's time. So the few operators that
// the package uses are bundled. The classes stay outside, so that a stream of Hindsight's is an Observable of the user's own RxJS.
import { basename, join } from "node:path";

const CLASSES = ["Observable", "Subscriber", "Subscription", "EmptyError"];

export const leanRxjs = {
  name: "lean-rxjs",
  setup({ onResolve, initialOptions: { absWorkingDir } }) {
    const folder = join(absWorkingDir, "node_modules/rxjs/dist/esm");
    onResolve({ filter: /^rxjs$/ }, () => ({ path: join(folder, "index.js"), sideEffects: false }));
    onResolve({ filter: new RegExp(`/(${CLASSES.join("|")})$`) }, ({ path, importer }) => {
      if (!/[\\/]rxjs[\\/]dist[\\/]/.test(importer)) return undefined;
      const name = basename(path);
      return {
        path: `rxjs/internal/${name === "EmptyError" ? "util/" : ""}${name}`,
        external: true,
        sideEffects: false,
      };
    });
  },
};
