// The SDK's module "timer" on Node.
export { Timer as default } from "./clock";
