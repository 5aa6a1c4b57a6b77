import { headerFor, type CellsByColumn } from "./cells";
import { inColumns, type Spreadsheet } from "./spreadsheet";

const options = (...texts: string[]) =>
  Object.fromEntries(texts.map((text, at) => [`Option ${"ABCD".charAt(at)}`, text]));

const examples: CellsByColumn[] = [
  {
    Topic: "Science / Space",
    Question: "Which planet is nearest the Sun?",
    ...options("Venus", "Mercury", "Mars", "Earth"),
    Answer: "B",
    Explanation: "Its year lasts only 88 days.",
    "Hint 1": "It is also the smallest.",
  },
  {
    Topic: "Science / Space",
    Question: "Which of these have rings?",
    ...options("Saturn", "Mars", "Uranus", "Venus"),
    Answer: "A, C",
  },
  { Topic: "Science / Space", Question: "The Moon gives off its own light.", Answer: "false" },
  {
    Topic: "Science / Space",
    Type: "ordering",
    Question: "Put these in order, from the smallest.",
    ...options("Moon", "Earth", "Jupiter", "Sun"),
  },
  { Topic: "Science / Matter", Question: "Which gas do plants take in?", Answer: "carbon dioxide | CO2" },
  {
    Topic: "Science / Matter",
    Type: "matching",
    Question: "Match each element to its symbol.",
    ...options("Iron -> Fe", "Gold -> Au", "Lead -> Pb"),
  },
  {
    Topic: "Science / Matter",
    Type: "cloze",
    Question: "At {{1}} °C, water turns from a liquid into a {{2}}.",
    ...options("100", "solid | *gas"),
  },
  { Topic: "Maths", Question: "What is $\\sqrt{2}$ to two decimals?", Answer: 1.41, Tolerance: 0.005 },
  { Topic: "Maths", Type: "flashcard", Question: "The area of a circle", Answer: "$\\pi r^2$" },
  { Topic: "Maths", Type: "open text", Question: "Why is the sum of two odd numbers even?" },
].map((row, at) => ({ Id: `example-${at + 1}`, ...row }));

const header = headerFor(examples).filter((name) => name !== "Name");

/** For an author to fill in. Its rows show how each kind of question is written. */
export const template: Spreadsheet = { header, rows: examples.map((row) => inColumns(header, row)) };
