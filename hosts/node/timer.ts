export { Timer as default } from "./clock";
