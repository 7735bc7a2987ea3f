// The entry point "softwall/nl".
export { NlError, type ReadNlOptions, readNl } from "@softwall/nl";
