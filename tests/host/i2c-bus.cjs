// Stands in for npm's i2c-bus, and prints each call. It refuses what i2c-bus.js of version 5.2.3 refuses.

function need(ok, name) {
	if (!ok) throw new Error(`bad ${name}`);
}

module.exports = {
	openSync(port) {
		need(Number.isInteger(port) && port >= 0, "bus number");
		console.log("open", port);
		return {
			i2cWriteSync(address, length, buffer) {
				need(Number.isInteger(address) && address >= 0 && address <= 0x7f, "address");
				need(Buffer.isBuffer(buffer), "buffer");
				need(Number.isInteger(length) && length >= 0 && length <= buffer.length, "length");
				console.log([address, ...buffer.subarray(0, length)].join(" "));
				return length;
			},
			closeSync() {
				console.log("close");
			},
		};
	},
};
