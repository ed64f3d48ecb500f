// The tapes and packs that are mounted, and what is on a tape.
import { SCRATCH } from "../src/disk";
import type { Volume } from "../src/replies";
import type { App } from "./app";
import { button, byId, el, render, sentence, setText } from "./dom";
import { downloadVolume } from "./downloads";

// A longer tape has only its files listed.
const DUMPED_BYTES_MAX = 100_000;

function dump({ core }: App, { slot, drive }: Volume): string {
  const copy = `${SCRATCH}/${drive}`;
  const problem = core.ask("save_volume", slot, copy);
  if (problem !== "") return problem;
  const { length } = core.disk.read(copy);
  const view = length > DUMPED_BYTES_MAX ? "list" : "dump";
  const { said } = core.disk.within(SCRATCH, () => core.tool("tape", view, drive));
  core.disk.remove(copy);
  return length === 0 ? sentence(`${drive} is blank`) : said;
}

export function wireVolumes(app: App): void {
  const records = byId("tape-records");
  const item = (volume: Volume): Node => {
    const { slot, drive, isTape } = volume;
    const show = (): void => {
      records.hidden = false;
      setText(records, dump(app, volume));
    };
    const named = (what: string): Record<string, string> => ({ "aria-label": `${what} ${drive}` });
    return el(
      "li",
      {},
      el("span", { class: isTape ? "reel" : "reel pack", id: `reel-${slot}` }),
      el("span", { class: "grow" }, el("b", {}, drive), " ", el("span", { id: `volume-${slot}` })),
      isTape ? button("Records", show, named("Records on")) : "",
      button("Download", () => downloadVolume(app, volume), named("Download")),
    );
  };
  app.machine.changed.listen(({ volumes }) => {
    byId("no-volumes").hidden = volumes.length > 0;
    setText(byId("tapes-count"), volumes.length > 0 ? String(volumes.length) : "");
    render(
      byId("volumes"),
      volumes.map(({ slot, path }) => [slot, path]),
      () => volumes.map(item),
    );
    for (const { slot, status, records } of volumes) {
      setText(byId(`volume-${slot}`), status);
      byId(`reel-${slot}`).style.rotate = `${(records * 25) % 360}deg`;
    }
  });
  app.machine.opened.listen(() => (records.hidden = true));
}
