// Counts the words of a file, as counting.fs does.

import { readFileSync } from "node:fs";

const counts = new Map();
for (const word of readFileSync(process.argv[2], "latin1").split(" "))
  counts.set(word, (counts.get(word) ?? 0) + 1);
let checksum = 0;
for (const [word, count] of counts) checksum = (checksum * 31 + count * word.length) & 0xffffff;
console.log(`${counts.size} ${checksum}`);
