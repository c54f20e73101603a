import { checks as builds } from "./checks.js";
import { limits } from "./limits.js";

export const checks = new Map([...builds, ...Object.entries(limits)]);
