// The SDK's module "embedded:provider/builtin" on Node.
export { newest as default } from "../simulator/device";
