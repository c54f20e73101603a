declare module "scene" {
	import type { Scene, Simulator } from "xs-led-drivers/simulator";

	/** An app's scene file: wires its chips to the simulator and says where the LEDs are. */
	export default function (simulator: Simulator): Scene;
}
