/** CodeMirror in the page's own colours, which reach into its shadow root as variables and so follow the theme. */
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const wash = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;
const PANEL = { background: 'var(--surface)', color: 'var(--text)', borderColor: 'var(--edge)' };

export const CODE_THEME = [
  EditorView.theme({
    '&': { height: '100%', fontSize: '0.84rem' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'ui-monospace, "SF Mono", Menlo, Consolas, monospace', lineHeight: '1.55' },
    '.cm-cursor': { borderLeftColor: 'var(--text)' },
    '.cm-gutters': { background: 'var(--inset)', color: 'var(--muted)', border: 'none' },
    '.cm-activeLine, .cm-activeLineGutter': { background: wash('--text', 4) },
    '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
      background: wash('--accent', 22),
    },
    '.cm-selectionMatch, .cm-searchMatch': { background: wash('--net-5', 22) },
    '.cm-panels, .cm-tooltip, .cm-textfield, .cm-foldPlaceholder': PANEL,
    '.cm-panel': { fontSize: '1.1rem' },
    '.cm-button': { ...PANEL, backgroundImage: 'none' },
    // The usual underline is a picture in a data: URL, which the content security policy refuses.
    '.cm-lintRange-error': {
      backgroundImage: 'none',
      backgroundColor: 'var(--danger-wash)',
      textDecoration: 'underline wavy var(--danger)',
      textUnderlineOffset: '3px',
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: 'var(--design-a)', fontWeight: '600' },
      { tag: [tags.number, tags.string], color: 'var(--design-b)' },
      { tag: tags.definition(tags.variableName), color: 'var(--accent)' },
      { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
    ]),
  ),
];
