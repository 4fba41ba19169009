/** The mark in the logo and the tab's icon, on a 24 × 24 grid. */
export const LOGO_PATH = "M7 8h.01M11 8h6M7 12h.01M11 12h6M7 16h.01M11 16h3";
