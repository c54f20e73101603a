export { Time as default } from "./clock";
