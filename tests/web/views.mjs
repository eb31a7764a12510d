// Each view of the page, for the test of accessibility and for screenshots. They follow one another in one tab.

import { DESKTOP, PHONE } from "./browser.mjs";

export const SCREENS = Object.entries({ desktop: DESKTOP, phone: PHONE }).flatMap(([size, options]) =>
  ["light", "dark"].map((colorScheme) => [`${size}-${colorScheme}`, { ...options, colorScheme }]),
);

const SHEET = `## Week 3: systems
A = random_unimodular(3) until prod(A) != 0
b = A*[1; -2; 3]
# Solve {@ A*[x; y; z] = b @}
ask solve(A*[x; y; z] = b)
`;

export const VIEWS = {
  welcome: (tab) => tab.button("Invert a 3×3 matrix").waitFor(),
  async results(tab) {
    await tab.run("diagonalize([1 1; 1 0])");
    await tab.run("(x + y + 1)^5");
    await tab.run("1/2x");
    await tab.box.pressSequentially("eigen");
    await tab.button("eigenvalues(").waitFor();
  },
  async working(tab) {
    await tab.run("steps rref([1 2 -1 3; 2 5 1 4; 1 3 3 2])");
    await tab.button("Next step").click();
    await tab.button("Next step").click();
  },
  help: (tab) => tab.run(":help"),
  picture: (tab) => tab.run("plot(x + y + z = 1, x - y = 0)"),
  async lesson(tab) {
    await tab.run(":lesson eigenvalues");
    await tab.box.press("Enter");
  },
  async sheet(tab) {
    await tab.choose("week3.rmat", SHEET);
    await tab.press("Pose its questions");
    await tab.run(":answer (1, 2, 3)");
  },
  async link(tab) {
    await tab.button("Make a link for a class").click();
    await tab.button("Copy").waitFor();
  },
  async work(tab) {
    await tab.button("Close").click();
    await tab.button("Work").click();
    await tab.button("Delete").waitFor();
  },
  async projector(tab) {
    await tab.button("Close").click();
    await tab.button("Large type").click();
    await tab.press("Use the board");
    await tab.run("R1 <-> R2");
  },
  async busy(tab) {
    await tab.button("Large type").click();
    await tab.type("sum(sum(gcd(j, k) for j in 1..100000) for k in 1..100000)");
    await tab.button("Stop").waitFor();
  },
};
