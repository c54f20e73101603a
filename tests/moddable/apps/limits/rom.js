import { DEFAULT_CURVE } from "embedded:peripheral/LED/core/curve";
import { copyRun } from "embedded:peripheral/LED/core/loops";

const rom = DEFAULT_CURVE.duties;
const ram = new Uint8Array(4);
for (const mistake of [() => copyRun(rom, 0, ram, 0, 4), () => copyRun(ram, 0, rom, 250, 256)]) {
	try {
		mistake();
	} catch (error) {
		screen.postMessage(error.message.replace(/.*: /, ""));
	}
}
copyRun(ram, 0, rom, 254, 256);
screen.postMessage(`${ram[1]}`);
