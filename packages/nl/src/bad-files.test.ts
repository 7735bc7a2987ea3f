// Files that are cut short, corrupt or unsupported are refused, with the cause and the place.
import { modelData } from "@softwall/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NlError } from "./nl-error";
import { readNl } from "./read-nl";
import { EVERY_SEGMENT, encode, expression, FORMS, objectiveOnly } from "./testing/files";

const TEXT = encode(EVERY_SEGMENT).toString();

describe.each(FORMS)("the %s form", (form) => {
  const file = encode(EVERY_SEGMENT, form);

  test("is refused when cut at any byte", () => {
    for (let length = 0; length < file.length; length++) {
      expect(() => readNl(file.subarray(0, length)), `${length} bytes`).toThrow(
        /^(Truncated|Corrupt).* at (line|byte)/,
      );
    }
  });

  test("gives a sound model or its own error after any mutation", () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("0123456789-.e \novnCJVb")));
    const edit = fc.tuple(fc.nat(file.length - 1), fc.nat(3), fc.array(byte, { maxLength: 3 }));
    const survives = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const bytes = [...file];
      for (const [at, removed, inserted] of edits) bytes.splice(at, removed, ...inserted);
      try {
        const { graph, rowNodes, objective } = modelData(readNl(Uint8Array.from(bytes)));
        const operandsOf = (node: number) =>
          graph.operands.subarray(graph.operandStart[node], graph.operandStart[node + 1]);
        const isOrdered = graph.code.every((_, node) => operandsOf(node).every((k) => k >= 0 && k < node));
        return isOrdered && objective < graph.size && rowNodes.every((node) => node >= 0 && node < graph.size);
      } catch (error) {
        return error instanceof NlError;
      }
    });
    fc.assert(survives, { seed: 2, numRuns: 2400 });
  });

  test("names an imported function", () => {
    const records = [["F", 0, 0, -1, "bessel"], ...objectiveOnly("v0").records];
    expect(() => readNl(encode({ sizes: [2, 0, 1], records }, form))).toThrow('the imported function "bessel"');
  });

  test("is refused if a row complements a variable that is not there", () => {
    const records = [["C", 0], ...expression("v0"), ["r"], ["5", 1, 2], ["b"], ["3"]];
    expect(() => readNl(encode({ sizes: [1, 1, 0], records }, form))).toThrow(
      "constraint 0 complements variable 2, and they run from 1 to 1",
    );
  });
});

test.each([
  ["o2\n", "o99\n", "line 17: there is no operator o99"],
  ["o2\n", "o74\n", 'the operator "alldiff" at line 17'],
  ["o2\n", "o54\n900000\n", "line 18: the rest of the file cannot hold a list of 900000"],
  ["v1\n", "v4\n", "line 19: there is no variable 4"],
  ["v1\n", "v3\n", "line 19: defined variable 3 is used before its V segment"],
  ["v1\n", "v1.5\n", 'line 19: expected a whole number, but found "1.5"'],
  ["v1\n", "v1 v2\n", 'line 19: expected the end of the line, but found "v2"'],
  ["v1\n", "?\n", 'line 19: expected an operator, a variable or a number, but found "?"'],
  ["C1\n", "C0\n", "line 22: constraint 0 has this segment twice"],
  ["C1\n", "L0\n", "a logical constraint at line 22"],
  ["C1\ns0\n", "", "it ends without the C segment of constraint 1"],
  ["2 9\n", "2 Infinity\n", "expected a finite number, but found Infinity"],
  ["2 -2\n", "7 -2\n", 'expected a kind of limit from 0 to 4, but found "7"'],
  ["2 -2\n", "2 inf\n", "a limit is infinite on the wrong side"],
  [" 5 3\t", " 4 3\t", "the header promises 4 entries in J segments, and there are 5"],
  [" 3 2 1", " -3 2 1", "line 2: a count in the header is negative (-3)"],
  [" 3 2 1", " 2000000000 2 1", "the header claims 2000000000 variables"],
  [" 1 0 0 0 0", " 1e9 0 0 0 0", 'line 10: expected a whole number, but found "1e9"'],
  [" 0 0 0 0 0\t", " 2 2 0 0 0\t", "line 7: it counts more integer variables than their groups hold"],
  ["g3", "<html>", 'Not a .nl file: line 1 should begin with "g" (text) or "b" (binary)'],
])("refuses %j changed to %j", (from, to, message) => {
  for (const lineEnd of ["\n", "\r\n"]) {
    expect(() => readNl(TEXT.replace(from, to).replaceAll("\n", lineEnd))).toThrow(message);
  }
});

test("gives the byte of a fault in a binary file", () => {
  const file = encode(objectiveOnly("v0"), "littleEndian");
  const at = file.lastIndexOf("v");
  file[at] = 0;
  expect(() => readNl(file)).toThrow(`Corrupt .nl file at byte ${at}: expected an operator`);
});

test("refuses bad arguments", () => {
  expect(() => readNl("model.nl")).toThrow("takes the contents of a .nl file, not its path");
  expect(() => readNl(TEXT, { relaxed: true })).toThrow('Did you mean "relax"?');
  expect(() => readNl(TEXT, { relax: "no" })).toThrow('Option "relax" must be true or false');
  for (const variableNames of ["abc", [1, 2, 3]]) {
    expect(() => readNl(TEXT, { variableNames })).toThrow('Option "variableNames" must be an array of strings');
  }
  expect(() => readNl(TEXT, { variableNames: ["a"] })).toThrow("1 names for the 3 variables");
});
