//go:build !purego

#include "textflag.h"
#include "kernels_amd64.h"

#define LESS(offset, x, y) VBROADCASTSD (offset)(BX), Y15; VFNMADD231PD Y15, x, y

// LESS_BOTH is LESS for the two halves of a column, with x in Y8 and Y9.
#define LESS_BOTH(offset, top, bottom) LESS(offset, Y8, top); VFNMADD231PD Y15, Y9, bottom

// FOUR_COLUMNS subtracts one column's share of w·lᵀ, at AX and BX, from the four columns in Y0 to Y7.
#define FOUR_COLUMNS(offset) \
	VMOVUPD offset(AX), Y8; \
	VMOVUPD (offset+32)(AX), Y9; \
	LESS_BOTH(offset, Y0, Y1); LESS_BOTH(offset+8, Y2, Y3); LESS_BOTH(offset+16, Y4, Y5); LESS_BOTH(offset+24, Y6, Y7)

// func subtractAVX2(c, w, l []tile, stride int)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-80
	MOVQ c_base+0(FP), DI
	MOVQ c_len+8(FP), DX
	MOVQ l_base+48(FP), SI
	MOVQ stride+72(FP), R8
	SHLQ $9, R8
	XORQ R9, R9              // 0 for the left half of a tile, 32 for the right

half:
	MOVQ    w_base+24(FP), AX
	MOVQ    w_len+32(FP), CX
	LEAQ    (SI)(R9*1), BX
	VMOVUPD (DI), Y0; VMOVUPD 32(DI), Y1; VMOVUPD 64(DI), Y2; VMOVUPD 96(DI), Y3
	VMOVUPD 128(DI), Y4; VMOVUPD 160(DI), Y5; VMOVUPD 192(DI), Y6; VMOVUPD 224(DI), Y7

product:
	EACH_COLUMN(FOUR_COLUMNS)
	ADDQ    $512, AX
	ADDQ    $512, BX
	DECQ    CX
	JNZ     product
	VMOVUPD Y0, (DI); VMOVUPD Y1, 32(DI); VMOVUPD Y2, 64(DI); VMOVUPD Y3, 96(DI)
	VMOVUPD Y4, 128(DI); VMOVUPD Y5, 160(DI); VMOVUPD Y6, 192(DI); VMOVUPD Y7, 224(DI)
	ADDQ    $256, DI
	XORQ    $32, R9
	JNZ     half
	ADDQ    R8, SI
	DECQ    DX
	JNZ     half
	VZEROUPPER
	RET

// FOUR_ROWS is FOUR_COLUMNS for four rows of all eight columns.
#define FOUR_ROWS(offset) VMOVUPD offset(AX), Y8; RANK_ONE(offset, Y8, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)

#define SCALE(offset, y) VBROADCASTSD offset(DX), Y15; VMULPD Y15, y, y

// func eliminateAVX2(c *tile, w, l []tile, inverse *lane)
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-64
	MOVQ c+0(FP), DI
	MOVQ inverse+56(FP), DX
	FETCH_LATER
	XORQ R9, R9             // 0 for the top half of the tile, 32 for the bottom

half:
	MOVQ w_base+8(FP), AX
	ADDQ R9, AX
	MOVQ w_len+16(FP), CX
	MOVQ l_base+32(FP), BX
	LOAD8(DI, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)
	DECQ CX
	JZ   divide

product:
	EACH_COLUMN(FOUR_ROWS)
	ADDQ $512, AX
	ADDQ $512, BX
	DECQ CX
	JNZ  product

divide:
	DIVIDE(Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)
	STORE8(AX, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)
	SCALE(0, Y0); SCALE(8, Y1); SCALE(16, Y2); SCALE(24, Y3); SCALE(32, Y4); SCALE(40, Y5); SCALE(48, Y6); SCALE(56, Y7)
	STORE8(DI, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)
	ADDQ $32, DI
	XORQ $32, R9
	JNZ  half
	VZEROUPPER
	RET

// In pivotAVX2, Y0 to Y3 are the top halves of the first four columns, and Y4 to Y11 the bottom halves of all. Y12 and
// Y13 are the halves of the pivot's column of L, and Y15 is scratch. A row is named by its VPERMPD selector.
#define ROW0 $0x00
#define ROW1 $0x55
#define ROW2 $0xaa
#define ROW3 $0xff

// INVERT leaves the inverse of the pivot in Y14, and at offset(SP).
#define INVERT(column, row, offset) \
	VPERMPD      row, column, Y14; \
	VMOVQ        AX, X15; \
	VDIVSD       X14, X15, X14; \
	VMOVSD       X14, offset(SP); \
	VBROADCASTSD X14, Y14

// BELOW scales half a column into l, and clears the rows of the mask.
#define BELOW(column, mask, l) VMULPD Y14, column, l; VXORPD X15, X15, X15; VBLENDPD mask, Y15, l, l

// SWEEP does y −= the column of L · one row of x, for a bottom half; SWEEP_BOTH for both halves.
#define SWEEP(x, row, y) VPERMPD row, x, Y15; VFNMADD231PD Y15, Y13, y
#define SWEEP_BOTH(x, row, top, bottom) SWEEP(x, row, bottom); VFNMADD231PD Y15, Y12, top

// SWEEP_RIGHT ends one of the first four pivots, and SWEEP_LEFT updates their columns for a later one.
#define SWEEP_RIGHT(top, bottom) \
	SWEEP(bottom, ROW0, Y8); SWEEP(bottom, ROW1, Y9); SWEEP(bottom, ROW2, Y10); SWEEP(bottom, ROW3, Y11); \
	VMOVAPD Y12, top; VMOVAPD Y13, bottom
#define SWEEP_LEFT(row) SWEEP(Y4, row, Y4); SWEEP(Y5, row, Y5); SWEEP(Y6, row, Y6); SWEEP(Y7, row, Y7)

// CHECK adds to CX the negative pivots among four, and leaves for small unless every |diagonal/pivot| is a number
// below the ratio.
#define CHECK(offset) \
	VMOVUPD   offset(SP), Y14; \
	VMOVMSKPD Y14, AX; \
	POPCNTL   AX, AX; \
	ADDQ      AX, CX; \
	VMULPD    offset(SI), Y14, Y14; \
	VANDPD    Y12, Y14, Y14; \
	VCMPPD    $5, Y13, Y14, Y14; \
	VTESTPD   Y14, Y14; \
	JNZ       small

// func pivotAVX2(c *tile, inverse, diagonal *lane) int
TEXT ·pivotAVX2(SB), NOSPLIT, $64-32
	MOVQ    c+0(FP), DI
	LEAQ    32(DI), BX
	VMOVUPD (DI), Y0; VMOVUPD 64(DI), Y1; VMOVUPD 128(DI), Y2; VMOVUPD 192(DI), Y3
	LOAD8(BX, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11)
	MOVQ    ONE, AX

	INVERT(Y0, ROW0, 0); BELOW(Y0, $1, Y12); VMULPD Y14, Y4, Y13
	SWEEP_BOTH(Y0, ROW1, Y1, Y5); SWEEP_BOTH(Y0, ROW2, Y2, Y6); SWEEP_BOTH(Y0, ROW3, Y3, Y7); SWEEP_RIGHT(Y0, Y4)
	INVERT(Y1, ROW1, 8); BELOW(Y1, $3, Y12); VMULPD Y14, Y5, Y13
	SWEEP_BOTH(Y1, ROW2, Y2, Y6); SWEEP_BOTH(Y1, ROW3, Y3, Y7); SWEEP_BOTH(Y0, ROW1, Y0, Y4); SWEEP_RIGHT(Y1, Y5)
	INVERT(Y2, ROW2, 16); BELOW(Y2, $7, Y12); VMULPD Y14, Y6, Y13
	SWEEP_BOTH(Y2, ROW3, Y3, Y7); SWEEP_BOTH(Y0, ROW2, Y0, Y4); SWEEP_BOTH(Y1, ROW2, Y1, Y5); SWEEP_RIGHT(Y2, Y6)
	INVERT(Y3, ROW3, 24); VXORPD X12, X12, X12; VMULPD Y14, Y7, Y13
	SWEEP_RIGHT(Y3, Y7); SWEEP(Y0, ROW3, Y4); SWEEP(Y1, ROW3, Y5); SWEEP(Y2, ROW3, Y6)
	INVERT(Y8, ROW0, 32); BELOW(Y8, $1, Y13)
	SWEEP(Y8, ROW1, Y9); SWEEP(Y8, ROW2, Y10); SWEEP(Y8, ROW3, Y11); SWEEP_LEFT(ROW0); VMOVAPD Y13, Y8
	INVERT(Y9, ROW1, 40); BELOW(Y9, $3, Y13)
	SWEEP(Y9, ROW2, Y10); SWEEP(Y9, ROW3, Y11); SWEEP(Y8, ROW1, Y8); SWEEP_LEFT(ROW1); VMOVAPD Y13, Y9
	INVERT(Y10, ROW2, 48); BELOW(Y10, $7, Y13)
	SWEEP(Y10, ROW3, Y11); SWEEP(Y8, ROW2, Y8); SWEEP(Y9, ROW2, Y9); SWEEP_LEFT(ROW2); VMOVAPD Y13, Y10
	INVERT(Y11, ROW3, 56)

	MOVQ    MAGNITUDE, AX; VMOVQ AX, X12; VBROADCASTSD X12, Y12
	MOVQ    PIVOT_RATIO, AX; VMOVQ AX, X13; VBROADCASTSD X13, Y13
	MOVQ    diagonal+16(FP), SI
	XORQ    CX, CX
	CHECK(0)
	CHECK(32)
	STORE8(DI, Y0, Y1, Y2, Y3, Y3, Y3, Y3, Y3) // Y3 is zero
	STORE8(BX, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y3)
	MOVQ    inverse+8(FP), AX
	VMOVUPD 0(SP), Y0; VMOVUPD Y0, (AX)
	VMOVUPD 32(SP), Y0; VMOVUPD Y0, 32(AX)
	MOVQ    CX, ret+24(FP)
	VZEROUPPER
	RET

small:
	MOVQ $-1, ret+24(FP)
	VZEROUPPER
	RET

// Shifting a mask of rows by these puts the bit of each row in the sign of its entry.
DATA toSign<>+0(SB)/8, $0x38393a3b3c3d3e3f
GLOBL toSign<>(SB), RODATA|NOPTR, $8

#define ADD_HALF(offset, rows) \
	VMASKMOVPD offset(SI), rows, Y0; \
	VADDPD     offset(DI)(DX*1), Y0, Y0; \
	VMOVUPD    Y0, offset(DI)(DX*1)

// AVX2 cannot spread numbers over a mask, so each run of neighbouring rows is loaded from an address that lines it up.
// func addRowsAVX2(dst []tile, src []float64, columns []int32, mask uint8)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-73
	MOVQ      dst_base+0(FP), DI
	MOVQ      src_base+24(FP), R8
	MOVBLZX   mask+72(FP), AX
	VPMOVZXBQ toSign<>+0(SB), Y4
	VPMOVZXBQ toSign<>+4(SB), Y5

run:
	BSFL         AX, CX
	NEGQ         CX
	LEAQ         (R8)(CX*8), SI
	LEAL         -1(AX), DX
	ORL          AX, DX
	INCL         DX
	ANDL         AX, DX         // the rows after this run
	XORL         DX, AX
	VMOVQ        AX, X3
	VPBROADCASTQ X3, Y3
	VPSLLVQ      Y4, Y3, Y2
	VPSLLVQ      Y5, Y3, Y3
	POPCNTL      AX, AX
	LEAQ         (R8)(AX*8), R8
	MOVL         DX, AX
	MOVQ         columns_base+48(FP), BX
	MOVQ         columns_len+56(FP), CX

column:
	MOVL  (BX), DX
	SHLQ  $6, DX
	ADD_HALF(0, Y2)
	ADD_HALF(32, Y3)
	ADDQ  $64, SI
	ADDQ  $4, BX
	DECQ  CX
	JNZ   column
	TESTL AX, AX
	JNZ   run
	VZEROUPPER
	RET
