import { StreamLanguage } from '@codemirror/language';
import { verilog } from '@codemirror/legacy-modes/mode/verilog';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { type ReactNode, type Ref, useEffectEvent, useImperativeHandle, useLayoutEffect, useMemo, useRef } from 'react';
import type { InputFile } from '../../../formats/design-file.ts';
import { decodeText, encodeText } from '../../../formats/text.ts';
import { CODE_THEME } from './code-theme.ts';

/** Each key that is typed copies the whole text. */
const MAX_EDITED_BYTES = 4 << 20;
const VERILOG = StreamLanguage.define(verilog);
/** What depends on the file's name and format, and not on its text. */
const fileSettings = new Compartment();
/** By the bytes that each holds, so that a file keeps its cursor and its undo history while another is shown. */
const states = new WeakMap<Uint8Array, EditorState>();

/** Left to itself, Chromium carries the look of replaced text over in a style attribute, which the content security policy refuses. */
const TYPE_OVER_SELECTION = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const { from, to } = view.state.selection.main;
    if (inputType !== 'insertText' || data === null || isComposing || from === to) return false;
    const insert = () =>
      view.state.update(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    if (!view.state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insert)))
      view.dispatch(insert());
    return true;
  },
});

export interface CodeEditorHandle {
  goToLine(line: number): void;
}

interface Props {
  readonly ref: Ref<CodeEditorHandle>;
  readonly file: InputFile;
  readonly isVerilog: boolean;
  readonly fault: { readonly line: number; readonly cause: string } | undefined;
  readonly onChange: (bytes: Uint8Array) => void;
}

function whyNotEditable(bytes: Uint8Array): string | undefined {
  if (bytes.length > MAX_EDITED_BYTES)
    return `This file is larger than ${MAX_EDITED_BYTES >> 20} MiB, too large to edit here.`;
  if (states.has(bytes)) return undefined;
  const text = decodeText(bytes);
  const isBinary = text.includes('\0') || text.startsWith('aig ') || text.startsWith('\x1f');
  return isBinary ? 'This file is binary or compressed, so it cannot be edited here.' : undefined;
}

export function CodeEditor(props: Props): ReactNode {
  const obstacle = useMemo(() => whyNotEditable(props.file.bytes), [props.file.bytes]);
  return obstacle === undefined ? <Mounted {...props} /> : <p className="editor-empty">{obstacle}</p>;
}

function lineOf({ state: { doc } }: EditorView, line: number) {
  return doc.line(Math.min(Math.max(1, line), doc.lines));
}

function Mounted({ ref, file: { name, bytes }, isVerilog, fault, onChange }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const mounted = useRef<{ readonly view: EditorView; bytes?: Uint8Array }>(undefined);
  const report = useEffectEvent(onChange);

  useLayoutEffect(() => {
    // In a shadow root CodeMirror needs no style element, which the content security policy would refuse.
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    const view = new EditorView({
      root,
      parent: root,
      dispatchTransactions(transactions) {
        view.update(transactions);
        const hasChanged = transactions.some(({ docChanged }) => docChanged);
        if (hasChanged) current.bytes = encodeText(view.state.doc.toString());
        if (current.bytes === undefined) return;
        states.set(current.bytes, view.state);
        if (hasChanged) report(current.bytes);
      },
    });
    const current: NonNullable<typeof mounted.current> = { view };
    mounted.current = current;
    return () => view.destroy();
  }, []);

  const { line, cause } = fault ?? {};
  useLayoutEffect(() => {
    if (mounted.current === undefined) return;
    const { view } = mounted.current;
    if (mounted.current.bytes !== bytes) {
      mounted.current.bytes = bytes;
      const extensions = [basicSetup, CODE_THEME, TYPE_OVER_SELECTION, fileSettings.of([])];
      view.setState(states.get(bytes) ?? EditorState.create({ doc: decodeText(bytes), extensions }));
    }
  }, [bytes]);

  // A file that comes back into view has the settings and marks that it was left with.
  // biome-ignore lint/correctness/useExhaustiveDependencies: `bytes` stands for the state that the effect above put in
  useLayoutEffect(() => {
    const view = mounted.current?.view;
    if (view === undefined) return;
    const settings = [
      isVerilog ? VERILOG : [],
      EditorView.contentAttributes.of({ 'aria-label': `Text of ${name}`, tabindex: '0' }),
    ];
    const marks = line === undefined ? [] : [lineOf(view, line)];
    const diagnostics = marks.map(({ from, to, text }) => ({
      from: Math.max(from, to - text.trimStart().length),
      to,
      severity: 'error' as const,
      message: cause ?? '',
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: fileSettings.reconfigure(settings) });
  }, [bytes, name, isVerilog, line, cause]);

  useImperativeHandle(ref, () => ({
    goToLine(line) {
      const view = mounted.current?.view;
      if (view === undefined) return;
      const { to } = lineOf(view, line);
      view.dispatch({ selection: { anchor: to }, effects: EditorView.scrollIntoView(to, { y: 'center' }) });
      view.focus();
    },
  }));

  return <div ref={host} className="code-editor" />;
}
