// Supplies ../canvas.c, so that the C's painters draw on a 2D context.

// Text is set at one size and scaled, so widths scale exactly and a font is seldom looked up.
const SIZE = 32;
const PLAIN = `${SIZE}px "Helvetica Neue", Arial, "Liberation Sans", sans-serif`;
const MONO = `${SIZE}px Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace`;

// These are in the order of the C's Face.
const FACES = [PLAIN, `bold ${PLAIN}`, MONO, `bold ${MONO}`];
const FIRST_MONO = 2;
const WIDTHS_MAX = 5000;

interface Font {
  face: number;
  scaleX: number;
  scaleY: number;
}

function css(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

export class Painter {
  private context!: CanvasRenderingContext2D;
  private font: Font = { face: -1, scaleX: 1, scaleY: 1 };
  private readonly savedFonts: Font[] = [];
  private readonly widths = new Map<string, number>();

  constructor(private readonly textAt: (pointer: number) => string) {}

  /** Whatever the C draws during `draw` goes on this canvas. */
  paint(canvas: HTMLCanvasElement, draw: () => void): void {
    const context = canvas.getContext("2d");
    if (context === null) return;
    this.context = context;
    this.font = { face: -1, scaleX: 1, scaleY: 1 };
    context.textRendering = "geometricPrecision";
    context.beginPath();
    draw();
  }

  readonly imports = {
    save: () => {
      this.context.save();
      this.savedFonts.push(this.font);
    },
    restore: () => {
      this.context.restore();
      this.font = this.savedFonts.pop() ?? this.font;
    },
    translate: (dx: number, dy: number) => this.context.translate(dx, dy),
    scale: (sx: number, sy: number) => this.context.scale(sx, sy),
    moveTo: (x: number, y: number) => this.context.moveTo(x, y),
    lineTo: (x: number, y: number) => this.context.lineTo(x, y),
    rectangle: (x: number, y: number, w: number, h: number) => this.context.rect(x, y, w, h),
    closePath: () => this.context.closePath(),
    arc: (x: number, y: number, radius: number, from: number, to: number) =>
      this.context.arc(x, y, Math.max(radius, 0), from, to),
    setColour: (colour: number) => (this.context.fillStyle = css(colour)),
    setGradient: (y: number, h: number, top: number, bottom: number) => {
      const shade = this.context.createLinearGradient(0, y, 0, y + h);
      shade.addColorStop(0, css(top));
      shade.addColorStop(1, css(bottom));
      this.context.fillStyle = shade;
    },
    fill: () => {
      this.context.fill();
      this.context.beginPath();
    },
    clip: () => {
      this.context.clip();
      this.context.beginPath();
    },
    stroke: (width: number, round: number, dash: number) => {
      const context = this.context;
      context.strokeStyle = context.fillStyle;
      context.lineWidth = width;
      context.lineCap = round ? "round" : "butt";
      context.lineJoin = round ? "round" : "miter";
      context.setLineDash(dash > 0 ? [dash] : []);
      context.stroke();
      context.beginPath();
    },
    setFont: (face: number, size: number, stretch: number) => {
      if (face !== this.font.face) this.context.font = FACES[face] ?? PLAIN;
      this.font = { face, scaleX: (size * stretch) / SIZE, scaleY: size / SIZE };
    },
    textWidth: (text: number) => this.widthOf(this.textAt(text)) * this.font.scaleX,
    showText: (x: number, y: number, text: number) =>
      this.atScale(x, y, () => this.context.fillText(this.textAt(text), 0, 0)),
    showCells: (x: number, y: number, pitch: number, text: number) =>
      this.atScale(x, y, () => this.showCells(pitch / this.font.scaleX, this.textAt(text))),
  };

  private widthOf(text: string): number {
    const key = `${this.font.face}${text}`;
    let width = this.widths.get(key);
    if (width === undefined) {
      if (this.widths.size > WIDTHS_MAX) this.widths.clear();
      width = this.context.measureText(text).width;
      this.widths.set(key, width);
    }
    return width;
  }

  private atScale(x: number, y: number, draw: () => void): void {
    this.context.save();
    this.context.transform(this.font.scaleX, 0, 0, this.font.scaleY, x, y);
    draw();
    this.context.restore();
  }

  private showCells(pitch: number, text: string): void {
    const context = this.context;
    const isEven = this.font.face >= FIRST_MONO && text.length > 1 && /^[ -~]*$/.test(text);
    if (isEven && "letterSpacing" in CanvasRenderingContext2D.prototype) {
      context.letterSpacing = `${pitch - this.widthOf("0")}px`;
      context.fillText(text, 0, 0);
      context.letterSpacing = "0px";
    } else {
      Array.from(text).forEach((letter, i) => {
        if (letter !== " ") context.fillText(letter, pitch * i, 0);
      });
    }
  }
}
