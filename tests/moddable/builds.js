// Runs those of checks.js that the command line picks.

import { suite } from "uvu";
import { checks } from "./checks.js";
import { isPicked } from "./sdk.js";

const test = suite("Moddable SDK");
for (const [name, check] of checks) {
	if (isPicked(name))
		test(name, check);
}
test.run();
