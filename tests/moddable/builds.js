// Runs those of the checks that the command line picks.

import { suite } from "uvu";
import { checks } from "./all.js";
import { isPicked } from "./sdk.js";

const test = suite("Moddable SDK");
for (const [name, check] of checks) {
	if (isPicked(name)) test(name, check);
}
test.run();
