// Deno's declarations of these constructors take any iterable of pairs. Those of
// TypeScript's DOM library do not, so types.ts passes `pairs`.

import { MultiMap } from "@keyfold/maps";

const map = new MultiMap({ a: "1" });
new Headers(map);
new Headers(map.asReadonly());
new URLSearchParams(map);
