/** A fault that whoever runs the app can mend. It is shown as one line, without a stack. */
export class SetupError extends Error {}
