import DeviceModel from "./DeviceModel";

/**
 * A plain simulated I2C device, such as a sensor, with 256 registers that both the app and a test can read and write.
 */
export default class RegisterModel extends DeviceModel {
	/** The 256 registers, of one byte each. All are 0 at first. */
	readonly registers: Uint8Array = new Uint8Array(256);

	/** Keeps a byte that the app writes in `registers`. */
	protected override store(register: number, value: number): void {
		this.registers[register & 0xff] = value;
	}

	/** Returns the byte in `registers` that the app reads. */
	protected override load(register: number): number {
		return this.registers[register & 0xff];
	}
}
