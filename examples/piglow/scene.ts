import { piglow } from "embedded:peripheral/LED/layouts";
import { SN3218Model, type Scene, type Simulator } from "xs-led-drivers/simulator";

export default (simulator: Simulator): Scene => ({ chips: [simulator.attach(new SN3218Model())], layout: piglow });
