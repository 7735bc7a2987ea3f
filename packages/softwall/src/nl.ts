// The entry point "softwall/nl".
export { NlError, type NlFiles, type ReadNlOptions, readNl, type WriteNlOptions, writeNl } from "@softwall/nl";
