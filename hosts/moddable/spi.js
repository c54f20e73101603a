// For an app that imports the SPI class, as it must on a board whose provider has none.
export default globalThis.device.io.SPI;
