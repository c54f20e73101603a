import { grid } from "embedded:peripheral/LED/layouts";

export default grid({ width: 4, height: 3 });
