// What `#other-system` stands for: dist/system32.js or dist/system64.js, as src/build/library.js decides.

declare const packed: string;
export default packed;
