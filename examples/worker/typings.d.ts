// For tsc outside the SDK, which finds these by itself.
import "@moddable/typings/worker";
