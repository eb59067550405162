import { fileURLToPath } from "node:url";

const built = fileURLToPath(new URL("../dist/mod.js", import.meta.url));

export default { resolve: { alias: { "@keyfold/maps": built } } };
