// The instruction in hand with its narration, the registers, the indicators and the sense switches.
import type { State } from "../src/replies";
import { SENSE_LETTERS } from "../src/work";
import type { App } from "./app";
import { addressText, byId, cellsOf, el, render, sentence, setText } from "./dom";

// The other indicators are shown only while they are on.
const USUAL_INDICATORS = ["equal", "unequal", "high", "low", "overflow", "last-card"];

function showInstruction({ instruction, phase, notice, pristine }: State): void {
  const isBefore = pristine && phase === "ready";
  render(byId("instruction"), instruction ?? null, () => {
    if (instruction === undefined)
      return [el("span", { class: "quiet" }, "No program is in core yet.")];
    return [
      el("span", { class: "address" }, addressText(instruction.first)),
      el("span", { class: "cells" }, ...cellsOf(instruction)),
      el("strong", {}, instruction.headline),
      ...(instruction.cycle === ""
        ? []
        : [el("span", { class: "cycle" }, `${instruction.cycle} cycle`)]),
    ];
  });
  const hint = "Run does the whole program. Step does the next instruction, and says what it did.";
  const isRefusal = notice !== "" && !notice.startsWith("breakpoint");
  const told = isBefore ? hint : (instruction?.narration ?? "");
  setText(byId("narration"), isRefusal ? sentence(notice) : told);
}

export function wireProcessor({ machine }: App): void {
  const switches = Array.from(SENSE_LETTERS, (letter, bit) => {
    const box = el("input", { type: "checkbox", "aria-label": `Sense switch ${letter}` });
    box.addEventListener("change", () => machine.throwSense(bit));
    byId("sense").append(el("label", {}, box, letter));
    return box;
  });

  // What has changed is judged against the machine as it was last shown at another step.
  let earlier: State | undefined;
  let latest: State | undefined;
  machine.opened.listen(() => {
    earlier = latest = undefined;
    machine.refresh();
  });
  machine.changed.listen((state) => {
    if (latest?.steps !== state.steps) earlier = latest;
    latest = state;
    if (document.body.dataset.view === "panel") return;
    const before = earlier ?? state;
    const changed = (is: boolean): string => (is ? "changed" : "");
    showInstruction(state);
    render(byId("registers"), [state.registers, before.registers], () =>
      state.registers.map(({ name, value, hint }, i) => {
        const shown = el("dd", { class: changed(value !== before.registers[i]?.value) }, value);
        return el("div", { title: hint }, el("dt", {}, name), shown);
      }),
    );
    render(byId("indicators"), [state.indicators, before.indicators], () =>
      Object.entries(state.indicators)
        .filter(([name, on]) => USUAL_INDICATORS.includes(name) || (on && !name.endsWith("-busy")))
        .map(([name, on]) => {
          const kind = `${on ? "on" : ""} ${changed(on !== before.indicators[name])}`;
          const spoken = el("span", { class: "unseen" }, on ? " on" : " off");
          return el("li", { class: kind }, name.replace("-", " "), spoken);
        }),
    );
    switches.forEach((box, bit) => (box.checked = ((state.sense >> bit) & 1) === 1));
  });
}
