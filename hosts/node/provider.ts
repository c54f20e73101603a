export { newest as default } from "../simulator/device";
