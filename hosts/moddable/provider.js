// For an app that imports the host provider. JavaScript, so that the SDK's typings of it still apply.
export default globalThis.device;
