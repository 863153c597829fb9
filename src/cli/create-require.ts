// Stands for node:module in the command's bundles. They have a `require` already, and that module
// would bring Node's loader of ES modules into each start.

export const createRequire = (): NodeJS.Require => require;
