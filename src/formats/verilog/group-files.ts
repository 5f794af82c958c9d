/** Sorts files that were given together into designs: `a.v` with `b.v` is two, and `top.v` with `fifo.v` is one. */
import { type DesignFile, type InputFile, withSources } from '../design-file.ts';
import { isVerilog } from '../recognize.ts';
import { isMemoryFile, openSource } from './sources.ts';

interface Outline {
  readonly file: InputFile;
  readonly isVerilog: boolean;
  /** Macros, packages or the contents of a memory. */
  readonly isSupport: boolean;
  readonly isTestBench: boolean;
  readonly defines: ReadonlySet<string>;
  /** The modules that it uses and does not define. */
  readonly wants: readonly string[];
}

function outline(file: InputFile): Outline {
  const verilog = isVerilog(file);
  const modules = verilog ? openSource(file).modules : [];
  const defines = new Set(modules.map(({ name }) => name));
  return {
    file,
    isVerilog: verilog,
    isSupport: verilog ? modules.length === 0 : isMemoryFile(file.name),
    isTestBench: modules.length > 0 && modules.every(({ hasPorts }) => !hasPorts),
    defines,
    wants: modules.flatMap(({ uses }) => [...uses].filter((name) => !defines.has(name))),
  };
}

const needs = (user: Outline, part: Outline): boolean => user.wants.some((name) => part.defines.has(name));

/** `present` is the design that they were dropped on. If they are all parts of it, it is the one design that results. */
export function groupFiles(files: readonly InputFile[], present?: DesignFile): DesignFile[] {
  const given = files.map(outline);
  const hasVerilogDesign = given.some((each) => each.isVerilog && !each.isSupport && !each.isTestBench);
  const outlines = given.filter(({ isTestBench }) => !(isTestBench && hasVerilogDesign));
  const roots = outlines.filter((each) => !each.isSupport && !outlines.some((user) => needs(user, each)));
  if (present !== undefined && isVerilog(present)) {
    const users = [present, ...(present.sources ?? [])].map(outline);
    const isNewVersion = (root: Outline): boolean => roots.length === 1 && root.file.name === present.name;
    if (roots.every((root) => isNewVersion(root) || users.some((user) => needs(user, root))))
      return [withSources(present, files)];
  }
  if (!roots.some((root) => root.isVerilog)) return [...files];
  return roots.map((root) => {
    const parts = new Set([root]);
    for (const user of parts) {
      for (const other of outlines) if (root.isVerilog && (other.isSupport || needs(user, other))) parts.add(other);
    }
    return withSources(
      root.file,
      [...parts].slice(1).map(({ file }) => file),
    );
  });
}
