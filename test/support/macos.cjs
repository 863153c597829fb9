// Preloaded, this stands in for macOS, where a stream on a FIFO gets its bytes but never its end.

const { Socket } = require("node:net");

Object.defineProperty(process, "platform", { value: "darwin" });

const { push } = Socket.prototype;
Socket.prototype.push = function (chunk, encoding) {
  return chunk === null ? false : push.call(this, chunk, encoding);
};
