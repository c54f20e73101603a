// The SDK's module "time" on Node.
export { Time as default } from "./clock";
