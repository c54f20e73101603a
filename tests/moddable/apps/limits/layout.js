import { grid } from "embedded:peripheral/LED/layouts";

export default Object.freeze(
	[0, 1, 2, 3].flatMap(driver => grid({ driver, width: 16, height: 12, order: "W", x: 16 * driver })),
);
