// Stands for `#text-decoder` in a browser, whose own decoders follow the standard. Those of Node do not: they read
// $80 of Windows-1252 as a control character, for one. So there it stands for a library; see ../build/decoder.js.

export const { TextDecoder } = globalThis;
