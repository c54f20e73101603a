import { checks as builds } from "./checks.js";
import { manifests } from "./manifests.js";
import { limits } from "./limits.js";
import { worker } from "./worker.js";

export const checks = new Map([...builds, ...Object.entries(limits), ...Object.entries({ ...manifests, ...worker })]);
