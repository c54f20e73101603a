import { grid } from "embedded:peripheral/LED/layouts";

export default grid({ width: 16, height: 12, order: "W" });
