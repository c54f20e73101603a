// IO that does nothing, for counting what the drivers themselves allocate and execute.

export class NullI2C {
	write() {}
	writeRead(_, into) {
		into[0] = 0x8a;
	}
	close() {}
}

export class NullSPI {
	write() {}
	transfer(bytes) {
		bytes[2] = 0x8a;
	}
	flush() {}
	close() {}
}

export class NullDigital {
	write() {}
	close() {}
}
