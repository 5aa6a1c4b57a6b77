import { ArrowDown, ArrowUp, Plus, X } from "lucide-react";
import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { capitalised } from "@/components/ui/words";
import { TextArea, TextField } from "./inputs";
import { Note } from "./labelled";

interface ListProps<Row> {
  title: string;
  /** What one row is called. */
  noun: string;
  path: string;
  hint?: string;
  rows: Row[] | undefined;
  onChange: (rows: Row[]) => void;
  isOrdered?: boolean;
}

interface Props<Row> extends ListProps<Row> {
  make: () => Row;
  children: (row: Row, set: (row: Row) => void, look: { label: string; path: string }) => ReactNode;
}

const TEXT = "textarea, input:not([type])";

/** Enter goes on to the next row, and from the last adds one. Shift with Enter breaks a line. */
export function RowList<Row>({ title, noun, path, hint, rows = [], onChange, isOrdered, make, children }: Props<Row>) {
  const list = useRef<HTMLFieldSetElement>(null);
  const awaited = useRef<string>(undefined);
  const focus = (selector: string) => list.current?.querySelector<HTMLElement>(`:scope > ${selector}`)?.focus();
  const inRow = (at: number, what: string) => `ol > li:nth-child(${at + 1}) :is(${what})`;
  useLayoutEffect(() => {
    if (awaited.current) focus(awaited.current);
    awaited.current = undefined;
  });

  function change(next: Row[], focused: string) {
    awaited.current = focused;
    onChange(next);
  }
  const add = () => change([...rows, make()], inRow(rows.length, TEXT));
  const move = (row: Row, at: number, to: number) =>
    change(rows.toSpliced(at, 1).toSpliced(to, 0, row), inRow(to, to < at ? "[data-up]" : "[data-down]"));

  function onKeyDown(event: KeyboardEvent<HTMLElement>, at: number) {
    const isPlainEnter = event.key === "Enter" && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (!isPlainEnter || event.nativeEvent.isComposing || !(event.target as Element).matches(TEXT)) return;
    event.preventDefault();
    if (at + 1 < rows.length) focus(inRow(at + 1, TEXT));
    else add();
  }

  return (
    <fieldset ref={list} className="grid min-w-0 grid-cols-1 gap-1.5">
      <legend className="mb-1 text-sm font-medium">{title}</legend>
      <Note path={path} hint={hint} />
      <ol className="space-y-2 empty:hidden">
        {rows.map((row, at) => {
          const name = `${noun} ${at + 1}`;
          return (
            <li
              key={at}
              onKeyDown={(event) => onKeyDown(event, at)}
              className="flex flex-wrap items-start justify-end gap-x-1"
            >
              <div className="min-w-0 flex-1 basis-44">
                {children(row, (next) => onChange(rows.with(at, next)), {
                  label: capitalised(name),
                  path: `${path}[${at}]`,
                })}
              </div>
              <div className="flex pt-1">
                {isOrdered && (
                  <>
                    <IconButton
                      data-up
                      label={`Move ${name} up`}
                      icon={ArrowUp}
                      onClick={at > 0 ? () => move(row, at, at - 1) : undefined}
                    />
                    <IconButton
                      data-down
                      label={`Move ${name} down`}
                      icon={ArrowDown}
                      onClick={at + 1 < rows.length ? () => move(row, at, at + 1) : undefined}
                    />
                  </>
                )}
                <IconButton label={`Remove ${name}`} icon={X} onClick={() => change(rows.toSpliced(at, 1), "button")} />
              </div>
            </li>
          );
        })}
      </ol>
      <Button variant="quiet" size="small" className="-ml-2 justify-self-start" onClick={add}>
        <Plus aria-hidden size={14} /> Add {noun}
      </Button>
    </fieldset>
  );
}

export function TextList({ isPlain, ...list }: ListProps<string> & { isPlain?: boolean }) {
  const Input = isPlain ? TextField : TextArea;
  return (
    <RowList {...list} make={() => ""}>
      {(text, set, look) => <Input {...look} hideLabel value={text} onChange={set} />}
    </RowList>
  );
}

export const unlessEmpty = <Row,>(rows: Row[]): Row[] | undefined => (rows.length > 0 ? rows : undefined);
