// The list of the user's programs, and new ones.
import type { Saved } from "../src/storage";
import { freshName, workFrom } from "../src/work";
import type { App } from "./app";
import { button, byId, el, onPress } from "./dom";
import { showTab, showView } from "./layout";
import { tell } from "./notices";

const NEW_AUTOCODER = `START:  CS   332
        CS   299
* Your program goes here.

DONE:   H    DONE
        NOP
        END  START
`;

const NEW_FORTRAN = `C     SQUARE ROOTS
      DO 1 I=1,10
      X=I
      Y=SQRTF(X)
1     PRINT 2,I,Y
2     FORMAT(1X,I4,F10.5)
      STOP
      END
`;

export function wirePrograms({ storage, workspace }: App): void {
  const dialog = byId("programs-dialog", HTMLDialogElement);
  const listed = (): Saved[] =>
    storage.programs().filter((saved) => saved.listed || saved.id === workspace.id);
  const unused = (name: string): string =>
    freshName(
      name,
      listed().map(({ work }) => work.name),
    );
  const leave = (): void => {
    dialog.close();
    showView("workbench");
    showTab("source");
  };
  const remove = async ({ id, work, origin }: Saved): Promise<void> => {
    const contents = await storage.files(id);
    await workspace.delete(id);
    dialog.close();
    tell(`${work.name} is deleted.`, {
      label: "Undo",
      action: () => workspace.create({ work, contents }, origin),
    });
  };
  const item = (saved: Saved): Node => {
    const { name } = saved.work;
    const when = new Date(saved.time).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const open = button(name, () => workspace.open(saved).then(leave), { class: "choice" });
    open.append(" ", el("span", { class: "quiet" }, saved.id === workspace.id ? "open now" : when));
    return el(
      "li",
      {},
      open,
      button("Delete", () => remove(saved), { "aria-label": `Delete ${name}` }),
    );
  };
  const begin = (name: string, source: string): void => {
    workspace.create({ work: workFrom({ name: unused(name), source }), contents: new Map() });
    leave();
  };
  onPress("programs", () => {
    byId("program-list").replaceChildren(...listed().map(item));
    dialog.showModal();
  });
  onPress("new-autocoder", () => begin("program.s", NEW_AUTOCODER));
  onPress("new-fortran", () => begin("program.f", NEW_FORTRAN));
  onPress("duplicate", () => {
    const work = { ...workspace.work, name: unused(workspace.work.name) };
    workspace.create({ work, contents: workspace.contents() });
    leave();
  });
}
