/** The strictest policy that the page works under: nothing from another origin, nothing inline, and no `eval`. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // The solvers and Yosys are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // A picture is saved as PNG by drawing its SVG.
  "img-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
