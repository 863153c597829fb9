/** Why a build has failed, in words for the user. */
export class BuildError extends Error {}
