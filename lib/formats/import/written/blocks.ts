/* Gathers lines into questions. They may be numbered or not, and apart by blank lines or not. */
import { isLabelAt, placeOfLetter } from "../labels";
import { answerListAt, type ListedAnswer } from "./answer-list";
import { withoutObjects, type Line } from "./line";
import { withOptionsApart, type OptionLine } from "./option-lines";
import { tokensOf, type NoteKind, type Token } from "./tokens";

export interface Option extends Pick<OptionLine, "label" | "isStarred" | "labelStyle"> {
  lines: Line[];
}

type Numbered = Extract<Token, { kind: "numbered" }>;

export interface Block {
  at: number;
  /** The line that has its number. */
  opening?: Numbered;
  /** The rest of its text. A list in it may turn out to be its options. */
  stem: Token[];
  options: Option[];
  answer?: Line;
  /** An answer in words that begins below "Answer:". */
  answerLines?: Line[];
  /** What a list of answers says. */
  listed?: string;
  notes: { kind: NoteKind; lines: Line[] }[];
  topic?: string;
  warnings: string[];
}

export interface Outline {
  title?: string;
  blocks: Block[];
  /** Text that belongs to no question, by where it begins. */
  strays: { at: number; text: string }[];
}

const isTitle = ({ text }: Line) => text.length <= 80 && !/[.?!:？。：_]$|\uE020/.test(text) && /\p{L}/u.test(text);
const isAsking = ({ text }: Line) => /[?？:：]$/.test(text);

/** "Odgovor: B": an answer line in a language whose word for it is not known. */
const UNKNOWN_ANSWER = /^\p{L}[\p{L}\p{M}' ]{1,30}[:：]\s*(\p{L}(?:\s*,\s*\p{L})*)[.)]?$/u;

class Gatherer {
  readonly outline: Outline = { blocks: [], strays: [] };
  private block?: Block;
  private topic?: string;
  /** Lines since the last option, answer or note, which may end that or begin the next question. */
  private loose: Token[] = [];
  /** The note that further lines would continue. */
  private note?: Line[];
  /** The first question that no list of answers has been for. */
  private unlisted = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  /** The question whose text is still being read. */
  private get unfinished(): Block | undefined {
    const { block } = this;
    return block?.options.length === 0 && !block.answer && block.notes.length === 0 ? block : undefined;
  }

  private leaveOut(lines: readonly Line[]): void {
    const [first] = lines;
    if (first) this.outline.strays.push({ at: first.at, text: withoutObjects(first.text) });
  }

  /** Settles lines that stand between two questions. */
  private settle(tokens: readonly Token[]): void {
    const { block, outline } = this;
    const lines = tokens.map(({ line }) => line);
    const last = lines.at(-1);
    if (!block && outline.blocks.length === 0 && lines[0] && isTitle(lines[0])) outline.title ??= lines.shift()?.text;
    else if (last?.isApart && isTitle(last)) this.topic = lines.pop()?.text;
    const apart = lines.findIndex(({ isApart }) => isApart);
    const attached = block ? lines.splice(0, this.note || apart < 0 ? lines.length : apart) : [];
    if (this.note) this.note.push(...attached);
    else if (block && attached.length > 0) {
      if (block.answer) block.notes.push({ kind: "explanation", lines: attached });
      else block.options.at(-1)?.lines.push(...attached);
      const taken = block.answer
        ? "its answer is taken for its explanation"
        : "its last option is taken for part of it";
      block.warnings.push(`the text below ${taken}`);
    }
    this.leaveOut(lines);
  }

  private close(): void {
    this.settle(this.loose.splice(0));
    this.block = undefined;
    this.note = undefined;
  }

  private open(at: number, stem: Token[], opening?: Numbered): Block {
    this.close();
    this.block = { at, opening, stem, options: [], notes: [], topic: this.topic, warnings: [] };
    this.outline.blocks.push(this.block);
    return this.block;
  }

  /** Begins a question that has no number, with as many of the loose lines as are its text. */
  private openUnnumbered(at: number): Block {
    const { loose, note } = this;
    const isApart = ({ line }: Token) => line.isApart;
    const apart = note ? loose.findLastIndex(isApart) : loose.findIndex(isApart);
    const [first, second] = loose;
    const hasTitle = this.outline.blocks.length === 0 && first && second?.line.isApart && isTitle(first.line);
    const contiguous = note ? loose.length - 1 : 0;
    const stem = loose.splice(hasTitle ? 1 : apart >= 0 ? apart : contiguous);
    return this.open(stem[0]?.line.at ?? at, stem);
  }

  private addText(token: Token): void {
    const { block } = this;
    const letters = UNKNOWN_ANSWER.exec(token.line.text)?.[1];
    const isAnswerDue = block && !block.answer && block.options.length > 1 && this.loose.length === 0;
    if (isAnswerDue && letters && placeOfLetter(letters.charAt(0)) >= 0)
      block.answer = { ...token.line, text: letters, styles: undefined };
    else if (block?.answer?.text === "" && !this.note) block.answer = token.line;
    else (this.unfinished?.stem ?? this.loose).push(token);
  }

  private addOption(token: Extract<Token, { kind: "option" }>, index: number): void {
    const { label, isStarred, labelStyle, rest } = token.option;
    const option = { label, isStarred, labelStyle, lines: [rest] };
    if (isLabelAt(label, 0)) {
      (this.unfinished ?? this.openUnnumbered(rest.at)).options.push(option);
      return;
    }
    const options = this.block?.answer ? [] : (this.block?.options ?? []);
    const next = this.tokens[index + 1];
    // "E. coli is..." may begin the next question.
    const isNextStem = next?.kind === "option" && isLabelAt(next.option.label, 0) && (rest.isApart || isAsking(rest));
    const isAdjacent = this.loose.length === 0 && !rest.isApart;
    if (
      options.length === 0 ||
      isNextStem ||
      !(isAdjacent || isLabelAt(label, options.length) || next?.kind === "answer")
    ) {
      this.addText(token);
      return;
    }
    (this.note ?? options.at(-1)?.lines)?.push(...this.loose.splice(0).map(({ line }) => line));
    options.push(option);
  }

  /** Whether a numbered line is an entry of a list within a question, and not the next question. */
  private isEntry(token: Numbered, index: number): boolean {
    const next = this.tokens[index + 1];
    const isNext = (number: number) => next?.kind === "numbered" && next.number === number;
    const block = this.unfinished;
    const before = (block?.stem ?? this.loose).at(-1);
    if (token.isNamed) return false;
    if (before?.kind === "numbered" && before.style === token.style && token.number === (before.number ?? 0) + 1)
      return !(block?.opening?.style === token.style && token.number === (block.opening.number ?? 0) + 1 && isNext(1));
    if (token.number !== 1 || !isNext(2)) return false;
    if (block) return true;
    const previous = this.outline.blocks.at(-1);
    const isUnnumbered = previous !== undefined && !previous.opening;
    return (
      before !== undefined &&
      !/[?？]$/.test(token.line.text) &&
      (isAsking(before.line) || isUnnumbered || !token.line.isApart)
    );
  }

  private addNumbered(token: Numbered, index: number): void {
    const block = this.unfinished;
    const opening = block?.opening;
    const isInOrder = token.isNamed || token.line.isApart || token.style === opening?.style;
    const isWithinNote = this.note && !token.isNamed && token.style !== (this.block?.opening?.style ?? token.style);
    // The second list of a matching question follows its options at once, and begins again at 1.
    const before = this.loose.at(-1);
    const isSecondList =
      this.block?.opening &&
      this.block.options.length > 0 &&
      !this.block.answer &&
      !token.isNamed &&
      !token.line.isApart &&
      token.number === (before?.kind === "numbered" ? (before.number ?? 0) + 1 : 1);
    if (isWithinNote || isSecondList) this.loose.push(token);
    else if (this.isEntry(token, index)) {
      const list = block?.stem ?? (this.note ? this.loose : this.openUnnumbered(token.line.at).stem);
      list.push(token);
    } else if (block && opening?.rest.text === "" && block.stem.length === 0)
      block.stem.push({ line: token.rest, kind: "text" });
    else if (block && !isInOrder) block.stem.push(token);
    else this.open(token.line.at, [], token);
  }

  private addAnswer({ line, rest }: Extract<Token, { kind: "answer" }>): void {
    const { block, loose } = this;
    const isOrphaned = line.isApart && !block?.opening && block?.stem.length === 0;
    const isOwn =
      block && !block.answer && !isOrphaned && !loose.some((token) => token.line.isApart && isAsking(token.line));
    // A worked "Solution:" may follow the answer.
    if (block?.answer && loose.length === 0 && !line.isApart && rest.text.length > 3) {
      this.addNote("explanation", rest);
      return;
    }
    if (isOwn) (this.note ?? block.options.at(-1)?.lines)?.push(...loose.splice(0).map((token) => token.line));
    const owner = isOwn ? block : this.openUnnumbered(line.at);
    owner.answer = rest;
    const isBelow = owner.options.length === 0 && /^$|[:：]$/.test(rest.text);
    this.note = isBelow ? (owner.answerLines = []) : undefined;
  }

  private addNote(kind: NoteKind, rest: Line): void {
    const { block } = this;
    if (kind === "topic" && (rest.isApart || !block)) {
      this.close();
      this.topic = rest.text;
    } else if (block) {
      this.settle(this.loose.splice(0));
      const lines = [rest];
      block.notes.push({ kind, lines });
      this.note = kind === "explanation" || kind === "hint" ? lines : undefined;
    }
  }

  /** Numbers may begin again in each part, so the second answer 1 is for the second question 1. */
  private addAnswerList(answers: readonly ListedAnswer[]): void {
    this.close();
    const blocks = this.outline.blocks.slice(this.unlisted);
    const byNumber = new Map<number, Block[]>();
    const isNumbered = blocks.some(({ opening }) => opening?.number !== undefined);
    blocks.forEach((block, at) => {
      const number = isNumbered ? (block.opening?.number ?? 0) : at + 1;
      byNumber.set(number, [...(byNumber.get(number) ?? []), block]);
    });
    for (const { at, number, answer } of answers) {
      const block = byNumber.get(number)?.shift();
      if (block) block.listed = answer;
      else this.outline.strays.push({ at, text: `${number}. ${answer}` });
    }
    this.unlisted += blocks.findLastIndex(({ listed }) => listed !== undefined) + 1;
  }

  private add(token: Token, index: number): void {
    const isWithinText =
      this.unfinished !== undefined || (!this.block && token.kind === "note" && token.note !== "topic");
    if (token.kind === "option") this.addOption(token, index);
    else if (token.kind === "numbered") this.addNumbered(token, index);
    else if (token.kind === "answer") this.addAnswer(token);
    else if (token.kind === "note" && !isWithinText && !this.loose.some(({ line }) => line.isApart))
      this.addNote(token.note, token.rest);
    else if (token.kind === "heading") {
      this.close();
      if (this.outline.blocks.length === 0 && !this.outline.title) this.outline.title = token.rest.text;
      else this.topic = token.rest.text;
    } else {
      const isList =
        token.kind === "bullet" && !this.unfinished && !this.note && this.loose.some(({ line }) => isAsking(line));
      if (isList) this.openUnnumbered(token.line.at);
      else if (this.unfinished?.stem.at(-1)?.kind === "bullet" && token.kind === "text" && !this.unfinished.opening)
        this.close();
      this.addText(token);
    }
  }

  gather(): Outline {
    for (let index = 0; index < this.tokens.length;) {
      const token = this.tokens[index];
      const next = this.tokens[index + 1];
      const isInParts =
        this.unfinished &&
        token?.kind === "answer" &&
        next?.kind === "numbered" &&
        next.style !== this.unfinished.opening?.style &&
        next.rest.text.length > 5;
      const mayList = this.outline.blocks.length > 0 && !isInParts;
      const list = mayList ? answerListAt(this.tokens, index) : undefined;
      if (list) this.addAnswerList(list.answers);
      else if (token) this.add(token, index);
      index = list?.end ?? index + 1;
    }
    const { topic } = this;
    const last = this.loose.at(-1)?.line;
    this.close();
    if (last && topic !== this.topic) this.leaveOut([last]);
    return this.outline;
  }
}

export const outlineOf = (lines: readonly Line[]): Outline => new Gatherer(tokensOf(withOptionsApart(lines))).gather();
