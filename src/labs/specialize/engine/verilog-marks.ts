/** Finds the inputs that a Verilog module marks with `// PARAM`, as the `--PARAM` of Bruneel's VHDL. */

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|\\\S+|[A-Za-z_][\w$]*|[\n;[\]]/g;
const MARK = /^\/\/\s*PARAM\b/;
const ENDS_INPUTS = new Set([';', 'output', 'inout']);
const TYPE_WORDS = new Set([
  'wire',
  'reg',
  'logic',
  'bit',
  'var',
  'signed',
  'unsigned',
  'tri',
  'int',
  'integer',
  'byte',
]);

/** The mark holds for the inputs that are declared on its line. */
export function markedInputs(text: string, moduleName: string): string[] {
  const marked: string[] = [];
  let onLine: string[] = [];
  let [isInModule, isInInputs, brackets, previous] = [false, false, 0, ''];
  for (const [token] of text.matchAll(TOKEN)) {
    const name = token.replace(/^\\/, '');
    if (MARK.test(token) && isInModule) marked.push(...onLine);
    if (token.includes('\n')) onLine = [];
    if (/^[/"\n]/.test(token)) continue;
    if (previous === 'module') isInModule = name === moduleName;
    else if (token === '[' || token === ']') brackets += token === '[' ? 1 : -1;
    else if (token === 'input' || ENDS_INPUTS.has(token)) isInInputs = token === 'input';
    else if (isInInputs && brackets === 0 && !TYPE_WORDS.has(token)) onLine.push(name);
    previous = token;
  }
  return marked;
}
