import {
	SN3193Model,
	SN3218Model,
	SNLED2735Model,
	type Chip,
	type Scene,
	type Simulator,
} from "xs-led-drivers/simulator";
import { layout, mapChips } from "./chips";

export default (simulator: Simulator): Scene => {
	const chips = mapChips(({ family, part, address, select, resistor }) => {
		const model: Chip =
			family === "SNLED2735"
				? new SNLED2735Model({ part: part as SNLED2735Model["part"] })
				: family === "SN3193"
					? new SN3193Model()
					: new SN3218Model({ resistor });
		return simulator.attach(model, { address, select });
	});
	return { chips, layout };
};
