import { marked } from "marked";

/** The files are the operator's own, so HTML in them is kept. */
export const toHtml = (markdown: string) => marked.parse(markdown, { async: false });
