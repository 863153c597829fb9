// Sorts a million numbers, as sorting.fs does.

const numbers = [];
for (let i = 0, x = 1; i < 1_000_000; i++) {
  x = (x * 48271) % 2147483647;
  numbers.push(x >> 1);
}
numbers.sort((a, b) => a - b);
console.log(`${numbers.reduce((sum, x) => (sum * 31 + x) & 0xffffff, 0)}`);
