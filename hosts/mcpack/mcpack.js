// Under mcpack, xs-led-drivers/NAME leads here, to the modules that the manifest preloads. JavaScript, because mcpack
// does not see a manifest's TypeScript modules. The build writes the list.

export { default as Animation } from "embedded:peripheral/LED/Animation";
export { default as Display } from "embedded:peripheral/LED/Display";
export { default as Layers } from "embedded:peripheral/LED/Layers";
export { default as Pixels } from "embedded:peripheral/LED/Pixels";
export { default as SN3193 } from "embedded:peripheral/LED/SN3193";
export { default as SN3218 } from "embedded:peripheral/LED/SN3218";
export { default as SNLED2735 } from "embedded:peripheral/LED/SNLED2735";
export { default as SharedSPI } from "embedded:peripheral/LED/SharedSPI";
export * from "embedded:peripheral/LED/color";
export * from "embedded:peripheral/LED/draw";
export * from "embedded:peripheral/LED/effects";
export * from "embedded:peripheral/LED/gamma";
export * from "embedded:peripheral/LED/layouts";
export * from "embedded:peripheral/LED/text";
