// The buttons of the board and of an open question. Each types a command.

import { button, element, part } from "./dom";
import type { Prompt } from "./prompt";
import type { Sitting } from "./sitting";
import type { Transcript } from "./transcript";
import { typed } from "./work";

export class Classroom {
  #label = element("span", "label");
  #buttons: Record<"answer" | "hint" | "reduce" | "undo" | "board" | "reveal" | "again", HTMLElement>;

  constructor(
    private readonly sitting: Sitting,
    prompt: Prompt,
  ) {
    const command = (label: string, text: string) => button(label, () => sitting.enter(text));
    const answer = () => {
      const written = prompt.text.replace(/^\s*:answer\b/, "").trim();
      prompt.text = `:answer ${written}`;
      if (written) prompt.submit();
      prompt.focus();
    };
    this.#buttons = {
      answer: button("Answer", answer, "primary"),
      again: button("Another question", () => sitting.enter(this.#topic() ?? ":practice"), "primary"),
      hint: command("Hint", ":hint"),
      undo: command("Undo", ":undo"),
      reveal: command("Reveal", ":reveal"),
      reduce: command("Use the board", ":reduce"),
      board: command("Work so far", ":board"),
    };
    part("classroom").append(this.#label, ...Object.values(this.#buttons));
  }

  /** The command that posed the last question, if that was on a topic. */
  #topic(): string | undefined {
    const posing = this.sitting.work.entries.findLast((entry) =>
      /^(:practice|:lesson|:clear|ask)\b/.test(typed(entry)),
    );
    return posing && /^:practice \w+$/.exec(typed(posing))?.[0];
  }

  /** What a lesson or a working still holds back gets no buttons. */
  update({ isPaused, hidesQuestion }: Transcript) {
    const { hasBoard, canReduce } = this.sitting.status;
    const hasQuestion = this.sitting.status.hasQuestion && !hidesQuestion;
    const applies = {
      answer: hasQuestion,
      again: !hasQuestion && this.#topic() !== undefined,
      hint: hasQuestion || (hasBoard && !hidesQuestion),
      undo: hasBoard,
      reveal: hasQuestion,
      reduce: hasQuestion && canReduce,
      board: hasBoard,
    };
    const hadFocus = part("classroom").contains(document.activeElement) ? document.activeElement : null;
    for (const [name, made] of Object.entries(this.#buttons)) made.hidden = !applies[name as keyof typeof applies];
    this.#label.textContent = hasQuestion ? "Question" : hasBoard ? "Board" : "Practice";
    const invitation = hasBoard ? "R2 <- R2 - 3R1 …" : hasQuestion ? ":answer …" : "Type here";
    part<HTMLTextAreaElement>("prompt").placeholder = isPaused ? "Enter goes on" : invitation;
    part("classroom").hidden = isPaused || !Object.values(applies).includes(true);
    if (hadFocus?.closest("[hidden]")) part("prompt-form").focus();
  }
}
