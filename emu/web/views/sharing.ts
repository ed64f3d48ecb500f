// Makes links, and opens the one that the page was given.
import { fragmentOf, holdsWork, parcelFrom } from "../src/link";
import type { App } from "./app";
import { byId, counted, el, onPress } from "./dom";
import { showTab } from "./layout";
import type { Learn } from "./learn";
import { causeOf, complain, tell } from "./notices";

const FILE_BYTES_MAX = 256 << 10;
const COMFORTABLE_LENGTH = 8000;

function share({ workspace }: App): void {
  const contents = workspace.contents();
  const large = [...contents]
    .filter(([, { length }]) => length > FILE_BYTES_MAX)
    .map(([name]) => name);
  for (const name of large) contents.delete(name);
  const files = workspace.work.files.filter(({ name }) => !large.includes(name));
  const link = `${location.href.split("#")[0] ?? ""}#${fragmentOf({ work: { ...workspace.work, files }, contents })}`;
  const notes = [
    large.length > 0 &&
      `These files are too large for a link, so send them too: ${large.join(", ")}.`,
    link.length > COMFORTABLE_LENGTH &&
      `It has ${counted(link.length, "character")}, which some mail and chat programs cut short.`,
    location.protocol === "file:" &&
      "This page is a file on your computer. Others can paste the link's part from # onwards after the address of their own copy.",
  ];
  const box = byId("share-link", HTMLInputElement);
  box.value = link;
  byId("share-notes").replaceChildren(
    ...notes.flatMap((note) => (note ? [el("p", {}, note)] : [])),
  );
  byId("share-copy").textContent = "Copy";
  byId("share-dialog", HTMLDialogElement).showModal();
  box.select();
}

async function copy(): Promise<void> {
  const box = byId("share-link", HTMLInputElement);
  try {
    await navigator.clipboard.writeText(box.value);
    byId("share-copy").textContent = "Copied";
  } catch {
    box.select();
    byId("share-copy").textContent = "Press Ctrl-C";
  }
}

async function openWork({ workspace }: App, learn: Learn, fragment: string): Promise<void> {
  const parcel = parcelFrom(fragment);
  // The end of the fragment is its checksum, which tells one link from another.
  const origin = `link ${fragmentOf(parcel).slice(-24)}`;
  if (await workspace.openFrom(origin, parcel, true)) {
    const action = (): void => workspace.create(parcel, origin);
    tell("You opened this link before, and this is it with your changes.", {
      label: "Open the original too",
      action,
    });
  }
  showTab(parcel.work.question === "" ? "messages" : "tests");
  if (parcel.work.page !== "") learn.go(parcel.work.page, false);
  else if (parcel.work.question !== "") learn.showQuestion(parcel.work.question);
}

/** Afterwards the address is bare, so that a reload shows the user's work and not the link's. */
export async function followLink(app: App, learn: Learn): Promise<void> {
  const fragment = location.hash.slice(1);
  const [, kind, key = ""] = /^(page|example)=(.*)/.exec(fragment) ?? [];
  if (fragment === "") return;
  history.replaceState(null, "", location.href.split("#")[0]);
  try {
    if (kind === "page") learn.go(decodeURIComponent(key));
    else if (kind === "example") await learn.openExample(decodeURIComponent(key));
    else if (holdsWork(fragment)) await openWork(app, learn, fragment);
    else throw new Error("it is not one of Wordmark's, or has lost its start");
  } catch (error) {
    complain(`The link cannot be opened: ${causeOf(error)}. Your own work is as it was.`);
  }
}

export function wireSharing(app: App, learn: Learn): void {
  onPress("share", () => share(app));
  onPress("share-copy", () => void copy());
  window.addEventListener("hashchange", () => void followLink(app, learn));
}
