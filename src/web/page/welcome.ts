// The first screen: examples to click, the lessons, and the topics for practice.

import type { Calculator } from "./calculator";
import { button, element, part } from "./dom";
import type { Shelf } from "./protocol";

const EXAMPLES: [title: string, code: string][] = [
  ["Invert a matrix", "inv([2 1; 7 4])"],
  ["See the working", "steps inv([1 2 0; 2 5 1; 0 1 2])"],
  ["Diagonalize, exactly", "diagonalize([1 1; 1 0])"],
  ["Reduce it yourself", "reduce [0 2 4; 1 1 3; 2 1 5]"],
  ["Turn two planes in space", "plot(x + y + z = 1, x - y = 0)"],
  ["Have an answer marked", "check det([1 2; 3 4]) = 2"],
];

export async function fillWelcome(calculator: Calculator, enter: (text: string) => void) {
  const example = ([title, code]: [string, string]) =>
    button([element("span", "", title), element("code", "", code)], () => enter(code));
  part("examples").append(...EXAMPLES.map(example));

  const { lessons, topics } = await calculator.ask("catalogue", {});
  const items = (shelf: Shelf, command: string) =>
    shelf.map(({ name, title }) =>
      element(
        "li",
        "",
        button(title, () => enter(`${command} ${name}`), "quiet"),
      ),
    );
  part("lessons").append(...items(lessons, ":lesson"));
  part("topics").append(...items(topics, ":practice"));
}
