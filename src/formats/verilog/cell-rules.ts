/** Rules for Yosys's `techmap`, for the cells that it does not map, or not as a simulator runs them. */

/** Each costs a multiplier, which the check of a design's size does not count. */
const MAX_EXPONENT = 8;

const BINARY = `(A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1, _TECHMAP_CELLTYPE_ = "";
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;`;

const binary = (type: string, a: string, y: string, isSigned = 'A_SIGNED'): string =>
  `\\${type} #(.A_SIGNED(${isSigned}), .B_SIGNED(B_SIGNED), .A_WIDTH(A_WIDTH), .B_WIDTH(B_WIDTH), .Y_WIDTH(Y_WIDTH))
    ${y}_cell (.A(${a}), .B(B), .Y(${y}));`;

/** The result is x where a bit of `known` is 0. The usual rules would choose a value there in silence. */
const guarded = (type: string, known: string): string => `
(* techmap_celltype = "${type}" *) module guarded_${type.slice(1)} ${BINARY}
  wire [Y_WIDTH-1:0] value, known;
  ${binary(type, 'A', 'value')}
  ${known}
  \\$bwmux #(.WIDTH(Y_WIDTH)) choice (.A({Y_WIDTH{1'bx}}), .B(value), .S(known), .Y(Y));
endmodule`;

/** For one pass only, since the rules use the cells that they map. */
export const SIMULATION_RULES = `
(* techmap_celltype = "$eqx $nex" *) module never_identical ${BINARY}
  parameter _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0, _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  wire _TECHMAP_FAIL_ =
    ^{_TECHMAP_CONSTMSK_A_ & _TECHMAP_CONSTVAL_A_, _TECHMAP_CONSTMSK_B_ & _TECHMAP_CONSTVAL_B_} !== 1'bx;
  assign Y = _TECHMAP_CELLTYPE_ == "$nex";
endmodule
(* techmap_celltype = "$eq $ne" *) module never_equal ${BINARY}
  parameter _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0, _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  localparam [A_WIDTH-1:0] SPOILT = _TECHMAP_CONSTMSK_A_ & _TECHMAP_CONSTVAL_A_ ^ _TECHMAP_CONSTMSK_B_ & _TECHMAP_CONSTVAL_B_;
  wire _TECHMAP_FAIL_ = A_WIDTH != B_WIDTH || ^SPOILT !== 1'bx;
  wire [A_WIDTH-1:0] differs;
  genvar i;
  for (i = 0; i < A_WIDTH; i = i + 1) assign differs[i] = SPOILT[i] === 1'bx ? 1'b0 : A[i] ^ B[i];
  wire result;
  if (_TECHMAP_CELLTYPE_ == "$ne") \\$_OR_ either (.A(|differs), .B(1'bx), .Y(result));
  else \\$_AND_ both (.A(!differs), .B(1'bx), .Y(result));
  assign Y = result;
endmodule
(* techmap_celltype = "$pow" *) module power ${BINARY}
  parameter _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0, _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  localparam OF_TWO = _TECHMAP_CONSTVAL_A_ === 2 && !(A_SIGNED && A_WIDTH == 2);
  localparam IS_FIXED = (_TECHMAP_CONSTVAL_B_ <= ${MAX_EXPONENT}) === 1'b1 && !(B_SIGNED && _TECHMAP_CONSTVAL_B_[B_WIDTH-1]);
  localparam TIMES = IS_FIXED ? _TECHMAP_CONSTVAL_B_ : 0;
  wire _TECHMAP_FAIL_ = !OF_TWO && !IS_FIXED;
  wire [Y_WIDTH-1:0] base = {{Y_WIDTH{A_SIGNED ? A[A_WIDTH-1] : 1'b0}}, A};
  wire [(TIMES+1)*Y_WIDTH-1:0] powers;
  assign powers[0 +: Y_WIDTH] = 1;
  genvar i;
  for (i = 0; i < TIMES; i = i + 1)
    assign powers[(i+1)*Y_WIDTH +: Y_WIDTH] = i == 0 ? base : powers[i*Y_WIDTH +: Y_WIDTH] * base;
  assign Y = IS_FIXED ? powers[TIMES*Y_WIDTH +: Y_WIDTH] : B_SIGNED && B[B_WIDTH-1] ? 1'b0 : 1'b1 << B;
endmodule
${guarded('$shiftx', binary('$shift', "{A_WIDTH{1'b1}}", 'known', '0'))}
${guarded('$div', 'assign known = {Y_WIDTH{|B}};')}
${guarded('$mod', 'assign known = {Y_WIDTH{|B}};')}
`;

/**
 * `opt_clean` joins the two ends of every buffer before it looks for unused cells, and so would join the sources of a
 * net that has two drivers and no reader. A gate for each bit is dropped with the net.
 */
export const BUFFER_RULES = `
(* techmap_celltype = "$buf" *) module buffer_as_gates (A, Y);
  parameter WIDTH = 1;
  input [WIDTH-1:0] A;
  output [WIDTH-1:0] Y;
  genvar i;
  for (i = 0; i < WIDTH; i = i + 1) \\$_AND_ gate (.A(A[i]), .B(1'b1), .Y(Y[i]));
endmodule
`;
