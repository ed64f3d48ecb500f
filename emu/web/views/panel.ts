// The front panel: the desktop's painters on a canvas, with the pointer and the keys passed to it.
import type { App } from "./app";
import { byId, fitToScreen, isShown } from "./dom";
import { revealed, showView } from "./layout";

const PIXELS_A_NOTCH = 50;

export function wirePanel(app: App, openExample: (key: string) => Promise<void>): void {
  const { core, machine } = app;
  const canvas = byId("panel", HTMLCanvasElement);
  // A canvas with no transparency is cheaper to show, and has sharper text.
  canvas.getContext("2d", { alpha: false });
  const draw = (): void => {
    if (!isShown(canvas)) return;
    const afresh = fitToScreen(canvas);
    core.painter.paint(canvas, () => core.call("panel_draw", canvas.width, canvas.height, afresh));
  };

  const serve = async (request: string): Promise<void> => {
    const [what, number] = request.split(" ");
    if (what === "power") {
      showView("workbench");
      byId("view-panel").focus();
    } else if (what === "full-screen") {
      await (
        document.fullscreenElement ? document.exitFullscreen() : canvas.requestFullscreen()
      ).catch(() => undefined);
    } else if (what === "reload") {
      machine.open();
    } else if (what === "load" || what === "tape-load") {
      machine.open({ load: false });
      machine.press(what);
    } else if (what === "sample") {
      await openExample(core.facts.samples[Number(number)] ?? "");
      machine.run();
    }
  };
  const act = (request: string): void => {
    if (request === "") machine.wake();
    else void serve(request);
  };

  const point = (
    action: "move" | "down" | "up" | "leave",
    { offsetX, offsetY }: PointerEvent,
  ): string => {
    const scale = canvas.width / canvas.clientWidth;
    return core.ask("panel_pointer", action, offsetX * scale, offsetY * scale);
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 0) act(point("down", event));
  });
  for (const action of ["move", "up", "leave"] as const) {
    canvas.addEventListener(`pointer${action}`, (event) => {
      point(action, event);
      if (!machine.isBusy) machine.refresh();
    });
  }

  // A touchpad sends many small turns, where a wheel sends one for each notch.
  let turned = 0;
  const turn = (event: WheelEvent): void => {
    if (event.ctrlKey) return;
    event.preventDefault();
    turned -=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * PIXELS_A_NOTCH;
    if (Math.abs(turned) < PIXELS_A_NOTCH) return;
    act(core.ask("panel_wheel", Math.sign(turned)));
    turned = 0;
  };
  canvas.addEventListener("wheel", turn, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const isChord = event.metaKey || (event.ctrlKey && !event.altKey);
    // The panel tells capitals by Shift, whether or not Caps Lock is on.
    const letter = event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
    const name = event.key.length === 1 ? letter : event.key;
    const request = isChord ? null : core.ask("panel_key", name, event.repeat);
    if (request === null) return;
    event.preventDefault();
    act(request);
  });

  byId("view-panel").addEventListener("click", () => {
    if (machine.isStale && !machine.isBusy) machine.open();
    canvas.focus();
  });
  new ResizeObserver(draw).observe(canvas);
  machine.changed.listen(draw);
  revealed.listen(draw);
}
