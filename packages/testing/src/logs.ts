/** All that the app has logged in this test file. */
export const logLines: string[] = [];
