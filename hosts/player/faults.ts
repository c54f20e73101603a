// What the page says of the faults that a user can try, and of how an app recovers from each.

export const FAULT_WORDS = {
	brownOut: "Its supply dipped, so it forgot everything. The app must call restore().",
	unpluggedFromI2C:
		"It is unplugged, so it keeps its light and every write to it throws. Catch that, as with onError.",
	unpluggedFromSPI: "It is unplugged, so it keeps its light. SPI gives no sign of that, and only verify() can tell.",
	backOnI2C: "It is plugged in again. After a failed write, the next update() sends everything.",
	backOnSPI: "It is plugged in again. The app must call restore() to send what was lost.",
} as const;
