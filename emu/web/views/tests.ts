// An exercise: its question, its tests, and the Check button.
import { wordsOf } from "../src/core";
import { SCRATCH } from "../src/disk";
import type { Grades, OutputName } from "../src/replies";
import { type Test, freshName } from "../src/work";
import type { App } from "./app";
import { button, byId, counted, el, onPress, render, setEnabled, setText } from "./dom";
import { showTab, showView } from "./layout";
import { announce, complain, tell } from "./notices";

const SLICE_MS = 15;

async function grade({ core, workspace }: App): Promise<Grades> {
  const { name, tests } = workspace.work;
  core.disk.empty(SCRATCH);
  tests.forEach(({ cards, printout, punch }, i) => {
    core.disk.write(`${SCRATCH}/${i}.print`, printout);
    if (cards !== null) core.disk.write(`${SCRATCH}/${i}.cd`, cards);
    if (punch !== null) core.disk.write(`${SCRATCH}/${i}.punch`, punch);
  });
  core.call("check_start", name, SCRATCH, wordsOf(tests.map((test) => test.name)));
  core.disk.empty(SCRATCH);
  for (;;) {
    const grades = core.ask("check_advance", SLICE_MS);
    if (grades !== null) return grades;
    await new Promise((resolve) => window.setTimeout(resolve));
  }
}

// A test's cards take the place of those after END, so it needs both those and the data cards.
function cardsOfLastRun({ core, workspace }: App): string {
  const { name, source, data } = workspace.work;
  const first = core.ask("outline", name).lines?.find(({ kind }) => kind === "data")?.number;
  const own =
    first === undefined
      ? ""
      : source
          .split("\n")
          .slice(first - 1)
          .join("\n");
  return own === "" || own.endsWith("\n") ? own + data : `${own}\n${data}`;
}

function testOfLastRun(app: App): Test {
  const { core, workspace, machine } = app;
  const { tests } = workspace.work;
  const data = cardsOfLastRun(app);
  const output = (which: OutputName): string => {
    core.ask("save_output", which, `${SCRATCH}/output`);
    return core.disk.readText(`${SCRATCH}/output`);
  };
  return {
    name: freshName(
      "test",
      tests.map(({ name }) => name),
    ),
    cards: data === "" ? null : data,
    printout: output("print"),
    punch: machine.state.rows.punch > 0 ? output("punch") : null,
  };
}

function testItem({ workspace }: App, test: Test, verdict?: Grades["verdicts"][number]): Node {
  const part = (title: string, text: string | null): Node[] =>
    text === null ? [] : [el("p", { class: "quiet" }, title), el("pre", { tabindex: "0" }, text)];
  const remove = (): void => {
    const { id, work } = workspace;
    workspace.edit({ tests: work.tests.filter((other) => other !== test) });
    const action = (): void => {
      if (id === workspace.id) workspace.edit({ tests: [...workspace.work.tests, test] });
    };
    tell(`The test ${test.name} is removed.`, { label: "Undo", action });
  };
  const mark = el("span", { class: verdict?.passed ? "passed" : "failed" }, verdict?.verdict ?? "");
  return el(
    "details",
    {},
    el("summary", {}, test.name, " ", mark),
    ...part("With these cards:", test.cards),
    ...part("it should print:", test.printout),
    ...part("and punch:", test.punch),
    button("Remove this test", remove),
  );
}

export function wireTests(app: App): void {
  const { workspace, machine } = app;
  const question = byId("question", HTMLTextAreaElement);
  let grades: Grades | undefined;
  let gradedAs = "";
  let gradedSource = "";
  const description = (): string => JSON.stringify([workspace.id, workspace.work.tests]);
  const show = (): void => {
    const { tests } = workspace.work;
    if (gradedAs !== description()) grades = undefined;
    byId("check").hidden = tests.length === 0;
    byId("feedback").hidden = grades === undefined;
    byId("question-shown").hidden = workspace.work.question === "";
    setText(byId("question-shown"), workspace.work.question);
    setText(byId("feedback"), grades?.feedback ?? "");
    byId("feedback-stale").hidden = grades === undefined || gradedSource === workspace.work.source;
    setText(byId("tests-count"), tests.length > 0 ? String(tests.length) : "");
    if (question.value !== workspace.work.question) question.value = workspace.work.question;
    render(byId("test-list"), [tests, grades], () =>
      tests.map((test, i) => testItem(app, test, grades?.verdicts[i])),
    );
  };
  const check = async (): Promise<void> => {
    const [asked, source] = [description(), workspace.work.source];
    setEnabled("check", false);
    const result = await grade(app);
    setEnabled("check", true);
    if (result.problem !== "") {
      complain(`The tests cannot be used: ${result.problem}`);
      return;
    }
    [grades, gradedAs, gradedSource] = [result, asked, source];
    const passed = result.verdicts.filter((verdict) => verdict.passed).length;
    announce(`Passed ${passed} of ${counted(result.verdicts.length, "test")}.`);
    show();
    showView("workbench");
    showTab("tests");
    byId("tests").scrollTop = 0;
  };
  onPress("check", () => void check());
  onPress("add-test", () => {
    if (machine.isStale || !["halted", "ended"].includes(machine.state.phase)) {
      tell("Run the program to its end first. The test expects what that run puts out.");
    } else {
      workspace.edit({ tests: [...workspace.work.tests, testOfLastRun(app)] });
    }
  });
  question.addEventListener("input", () => workspace.edit({ question: question.value }));
  workspace.changed.listen(show);
}
