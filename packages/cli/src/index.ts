// The softwall command.
export { type Host, runCommand } from "./command";
