// The entry point "softwall/nl".
export { NlError, type ReadNlOptions, readNl, writeNl } from "@softwall/nl";
