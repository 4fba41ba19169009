import sharp from "sharp";

export const picture = (width = 600, height = 300) =>
  sharp({ create: { width, height, channels: 3, background: "#0a7" } });
