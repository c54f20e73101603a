import DeviceModel from "./DeviceModel";

/** A plain I2C device, such as a sensor: 256 bytes that the bus and a test both read and write. */
export default class RegisterModel extends DeviceModel {
	readonly registers: Uint8Array = new Uint8Array(256);

	protected override store(register: number, value: number): void {
		this.registers[register & 0xFF] = value;
	}

	protected override load(register: number): number {
		return this.registers[register & 0xFF];
	}
}
