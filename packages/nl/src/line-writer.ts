// Gathers millions of short lines into one string.

/** Lines are joined this many at a time, so that few small strings are alive at once. */
const LINES_PER_CHUNK = 4096;

export class LineWriter {
  private lines: string[] = [];
  private readonly chunks: string[] = [];

  line(text: string): void {
    if (this.lines.length === LINES_PER_CHUNK) {
      this.chunks.push(this.lines.join("\n"));
      this.lines = [];
    }
    this.lines.push(text);
  }

  toString(): string {
    return `${[...this.chunks, ...this.lines].join("\n")}\n`;
  }
}
