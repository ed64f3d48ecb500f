// Gathers the course from docs/, cards/ and tapes/. The assignments' answers are left out.
import { posix } from "node:path";
import { type Course, HOME_PAGE } from "../src/course";
import { ASSIGNMENTS, assignmentFolders, filesIn, gatherExamples, read } from "./examples";
import { makePage, titleOf } from "./markdown";

const HOME = "emu/web/home.md";

function listOf(
  paths: string[],
  describe: (path: string, link: (text: string) => string) => string,
): string {
  const item = (path: string): string =>
    `- ${describe(path, (text) => `[${text}](../../${path})`)}`;
  return paths.map(item).join("\n");
}

function homePage(lessons: string[], questions: string[]): string {
  const titled = (paths: string[]): string =>
    listOf(paths, (path, link) => link(titleOf(read(path))));
  const samples = listOf([...filesIn("cards", /\.s$/), "tapes/sort.s"], (path, link) => {
    const job = /JOB +(.*)/.exec(read(path))?.[1] ?? "";
    return `${link(posix.basename(path))}: ${job}`;
  });
  return read(HOME)
    .replace("<!-- assignments -->", titled(questions))
    .replace("<!-- lessons -->", titled(lessons))
    .replace("<!-- samples -->", samples);
}

// An assignment's page gets a button for its starter, under its title.
function withStarter(markdown: string): string {
  return markdown.replace(/^# .*\n/, '$&\n[Open the starter](starter.s "button")\n');
}

/** `licences` is Markdown. */
export function gatherCourse(licences: string): Course {
  const lessons = filesIn("docs/lessons", /^\d.*\.md$/);
  const questions = assignmentFolders().map((folder) => `${folder}/README.md`);
  const others = [
    ...filesIn("docs", /\.md$/),
    ...filesIn("docs/lessons", /\.md$/),
    `${ASSIGNMENTS}/README.md`,
  ];
  const texts = new Map([
    ...others.map((path) => [path, read(path)] as const),
    ...questions.map((path) => [path, withStarter(read(path))] as const),
    [HOME_PAGE, homePage(lessons, questions)],
    ["licences", licences],
  ]);
  const examples = gatherExamples();
  const targets = { pages: new Set(texts.keys()), examples };
  const pages = [...texts].map(
    ([key, text]) => [key, makePage(key === HOME_PAGE ? HOME : key, text, targets)] as const,
  );
  return { pages: Object.fromEntries(pages), examples };
}
