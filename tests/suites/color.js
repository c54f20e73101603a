import { mix } from "embedded:peripheral/LED/color";
import * as assert from "uvu/assert";
import { group, refuses } from "./rig.js";

group("color", test => {
	test("mix", () => {
		assert.equal(
			[-1, 0, 0.25, 1, 2].map(share => mix(0xff0010, 0x00ff50, share)),
			[0xff0010, 0xff0010, 0xbf4020, 0x00ff50, 0x00ff50],
		);
		refuses(() => mix(0, 1), /share must be numbers, not undefined/);
	});
});
