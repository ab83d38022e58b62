import { logoFits, MAX_LOGO_BYTES } from "@/lib/domain/policy/brand-fields";
import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";

const MAX_FILE_BYTES = 5_000_000;
/** Twice the size at which a logo is shown, for sharp screens. A detailed image may only fit at the smaller sizes. */
const BOXES = [
  { width: 400, height: 96 },
  { width: 300, height: 72 },
  { width: 200, height: 48 },
];

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error("The file could not be read"));
    reader.readAsDataURL(file);
  });
}

async function imageIn(file: File): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = await dataUrlOf(file);
  await image.decode();
  return image;
}

function pngOf(image: HTMLImageElement, box: (typeof BOXES)[number], mayGrow: boolean): string {
  const scale = Math.min(box.width / image.width, box.height / image.height, mayGrow ? Infinity : 1);
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(image.width * scale);
  canvas.height = Math.ceil(image.height * scale);
  const drawing = canvas.getContext("2d");
  if (drawing) drawing.imageSmoothingQuality = "high";
  drawing?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

/** Turns any image that the browser can show into a small PNG, which every mail program can. */
export async function readLogo(file: File): Promise<Result<string>> {
  if (file.size > MAX_FILE_BYTES) return invalid(`That file is over ${MAX_FILE_BYTES / 1e6} MB. Choose a smaller one.`);
  const image = await imageIn(file).catch(() => null);
  if (!image?.width || !image.height)
    return invalid("That file is not an image. Choose a PNG, JPEG, WebP or SVG file.");
  const png = BOXES.map((box) => pngOf(image, box, file.type === "image/svg+xml")).find(logoFits);
  return png
    ? ok(png)
    : invalid(`That image is over ${MAX_LOGO_BYTES / 1000} kB, even after scaling it down. Choose a simpler one.`);
}
