//go:build !purego

#include "textflag.h"
#include "solve_amd64.h"

// The kernels in single precision widen each number of a tile as they read it.
#define COLUMN_SINGLE_256(j, top, bottom) \
	VBROADCASTSD (8*j)(BX), Y4; VCVTPS2PD (32*j)(SI), Y5; VCVTPS2PD (32*j+16)(SI), Y6; \
	VFNMADD231PD Y5, Y4, top; VFNMADD231PD Y6, Y4, bottom

#define LESS_SINGLE_256 EIGHT_COLUMNS(COLUMN_SINGLE_256)

#define TIMES_SINGLE_256(j, y) \
	VCVTPS2PD (32*(j))(SI), y; VCVTPS2PD (32*(j)+16)(SI), Y5; VMULPD y, Y13, y; VFMADD231PD Y5, Y14, y

#define LESS_T_SINGLE_256 FOUR_SUMS(TIMES_SINGLE_256, 4); FOUR_SUMS(TIMES_SINGLE_256, 0)

#define COLUMN_SINGLE_512(j, sum) VCVTPS2PD (32*j)(SI), Z4; VFNMADD231PD.BCST (8*j)(BX), Z4, sum
#define LESS_SINGLE_512 EIGHT_COLUMNS_512(COLUMN_SINGLE_512)
#define TIMES_SINGLE_512(j, z) VCVTPS2PD (32*(j))(SI), z; VMULPD z, Z14, z
#define LESS_T_SINGLE_512 EIGHT_SUMS(TIMES_SINGLE_512)

// The kernels in 16 bits widen whole numbers, and multiply the other factor or the sum by the tile's unit.
#define UNIT 128(SI)

#define COLUMN_SHORT_256(j, top, bottom) \
	VBROADCASTSD (8*j)(BX), Y4; VMULPD Y7, Y4, Y4; WIDEN_256(j, 0, X5, Y5); WIDEN_256(j, 8, X6, Y6); \
	VFNMADD231PD Y5, Y4, top; VFNMADD231PD Y6, Y4, bottom

#define WIDEN_256(j, half, x, y) VPMOVSXWD (16*(j)+half)(SI), x; VCVTDQ2PD x, y
#define LESS_SHORT_256 VBROADCASTSD UNIT, Y7; EIGHT_COLUMNS(COLUMN_SHORT_256)
#define TIMES_SHORT_256(j, y) WIDEN_256(j, 0, X4, Y4); WIDEN_256(j, 8, X5, Y5); VMULPD Y4, Y11, y; VFMADD231PD Y5, Y12, y

#define LESS_T_SHORT_256 \
	VBROADCASTSD UNIT, Y7; VMULPD Y7, Y13, Y11; VMULPD Y7, Y14, Y12; FOUR_SUMS(TIMES_SHORT_256, 4); FOUR_SUMS(TIMES_SHORT_256, 0)

#define WIDEN_512(j) VPMOVSXWD (16*(j))(SI), Y4; VCVTDQ2PD Y4, Z4
#define FIRST_SHORT_512(j, sum) WIDEN_512(j); VMULPD.BCST (8*j)(BX), Z4, sum
#define NEXT_SHORT_512(j, sum) WIDEN_512(j); VFMADD231PD.BCST (8*j)(BX), Z4, sum

#define FOUR_SHORT_512(j, part, sum) \
	FIRST_SHORT_512(j, part); NEXT_SHORT_512((j+1), part); NEXT_SHORT_512((j+2), part); NEXT_SHORT_512((j+3), part); \
	VFNMADD231PD.BCST UNIT, part, sum

#define LESS_SHORT_512 FOUR_SHORT_512(0, Z5, Z0); FOUR_SHORT_512(4, Z6, Z1)
#define TIMES_SHORT_512(j, z) WIDEN_512(j); VMULPD Z4, Z13, z
#define LESS_T_SHORT_512 VMULPD.BCST UNIT, Z14, Z13; EIGHT_SUMS(TIMES_SHORT_512)

// Widening leaves the backward sweep waiting for arithmetic, so it sums down a column of tiles before it adds up the rows:
//
//	CLEAR    starts eight sums
//	ADD_T    adds to each a column of the tile at SI times the lane at DI, row by row
//	FINISH   subtracts each sum's total from the lane at BX
#define EACH_SUM(DO) DO(0, Y0); DO(1, Y1); DO(2, Y2); DO(3, Y3); DO(4, Y6); DO(5, Y7); DO(6, Y8); DO(7, Y9)
#define EACH_SUM_512(DO) DO(0, Z16); DO(1, Z17); DO(2, Z18); DO(3, Z19); DO(4, Z20); DO(5, Z21); DO(6, Z22); DO(7, Z23)

#define ZERO_256(j, sum) VXORPD sum, sum, sum
#define ADD_256(j, sum) WIDEN_256(j, 0, X4, Y4); WIDEN_256(j, 8, X5, Y5); VFMADD231PD Y4, Y11, sum; VFMADD231PD Y5, Y12, sum
#define CLEAR_256 EACH_SUM(ZERO_256)
#define ADD_T_256 VBROADCASTSD UNIT, Y4; VMULPD (DI), Y4, Y11; VMULPD 32(DI), Y4, Y12; EACH_SUM(ADD_256)
#define FINISH_256 FOUR_TOTALS(0, Y0, Y1, Y2, Y3); FOUR_TOTALS(4, Y6, Y7, Y8, Y9)

#define ZERO_512(j, sum) VPXORQ sum, sum, sum
#define ADD_512(j, sum) WIDEN_512(j); VFMADD231PD Z4, Z13, sum
#define CLEAR_512 EACH_SUM_512(ZERO_512)
#define ADD_T_512 VBROADCASTSD UNIT, Z13; VMULPD (DI), Z13, Z13; EACH_SUM_512(ADD_512)
#define FINISH_512 NEIGHBOURS(Z16, Z17, Z0); NEIGHBOURS(Z18, Z19, Z1); NEIGHBOURS(Z20, Z21, Z2); NEIGHBOURS(Z22, Z23, Z3); EIGHT_TOTALS

#define SHORT_UP PREFETCHT0 AHEAD(SI); PREFETCHT0 (64+AHEAD)(SI); PREFETCHT0 (128+AHEAD)(SI)
#define SHORT_DOWN_AT(p) PREFETCHT0 (128-AHEAD)(p); PREFETCHT0 (64-AHEAD)(p); PREFETCHT0 -AHEAD(p)
#define SHORT_DOWN SHORT_DOWN_AT(SI)

// BACKWARD_SHORT takes up to six strips at a time, as many as R10 says. R11 and R12 are past the ends of a column of
// their tiles and of their lanes, and R13 goes down through l for the prefetches.
#define BACKWARD_SHORT(CLEAR, ADD_T, FINISH) \
	IMUL3Q $136, R9, AX; MOVQ AX, R13; IMULQ DX, R13; ADDQ SI, R13; SHLQ $6, R9; \
	MOVQ DX, R12; SHLQ $6, R12; ADDQ DI, R12; \
strips: \
	MOVQ $6, R10; CMPQ DX, R10; CMOVQLT DX, R10; \
	MOVQ R13, R11; LEAQ (R8)(R9*1), BX; \
column: \
	SUBQ $136, R11; SUBQ $64, BX; MOVQ R11, SI; MOVQ R12, DI; MOVQ R10, CX; \
	CLEAR; \
tile: \
	SUBQ $64, DI; SUBQ $136, R13; \
	SHORT_DOWN_AT(R13); ADD_T; \
	SUBQ AX, SI; DECQ CX; JNZ tile; \
	FINISH; \
	CMPQ BX, R8; JNE column; \
	MOVQ DI, R12; SUBQ R10, DX; JNZ strips; \
	VZEROUPPER

#define ROUND_ARGUMENTS MOVQ dst_base+0(FP), DI; MOVQ src_base+24(FP), SI; MOVQ src_len+32(FP), CX

// func forwardSingleAVX2(t []lane, l []singleTile, x []lane)
TEXT ·forwardSingleAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_256, LESS_SINGLE_256, END_256, SINGLE_UP, 256)
	RET

// func backwardSingleAVX2(t []lane, l []singleTile, x []lane)
TEXT ·backwardSingleAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_256, LESS_T_SINGLE_256, SINGLE_DOWN, 256)
	RET

// func lowerSingleAVX2(x []lane, stride int, l []singleTile, widths []int32)
TEXT ·lowerSingleAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_256, LESS_SINGLE_256, END_256, SINGLE_UP, 256)
	RET

// func upperSingleAVX2(x []lane, stride int, l []singleTile, widths []int32)
TEXT ·upperSingleAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_256, LESS_T_SINGLE_256, SINGLE_DOWN, 256)
	RET

// func forwardSingleAVX512(t []lane, l []singleTile, x []lane)
TEXT ·forwardSingleAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_512, LESS_SINGLE_512, END_512, SINGLE_UP, 256)
	RET

// func backwardSingleAVX512(t []lane, l []singleTile, x []lane)
TEXT ·backwardSingleAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_512, LESS_T_SINGLE_512, SINGLE_DOWN, 256)
	RET

// func lowerSingleAVX512(x []lane, stride int, l []singleTile, widths []int32)
TEXT ·lowerSingleAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_512, LESS_SINGLE_512, END_512, SINGLE_UP, 256)
	RET

// func upperSingleAVX512(x []lane, stride int, l []singleTile, widths []int32)
TEXT ·upperSingleAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_512, LESS_T_SINGLE_512, SINGLE_DOWN, 256)
	RET

// func forwardShortAVX2(t []lane, l []shortTile, x []lane)
TEXT ·forwardShortAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_256, LESS_SHORT_256, END_256, SHORT_UP, 136)
	RET

// func backwardShortAVX2(t []lane, l []shortTile, x []lane)
TEXT ·backwardShortAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD_SHORT(CLEAR_256, ADD_T_256, FINISH_256)
	RET

// func lowerShortAVX2(x []lane, stride int, l []shortTile, widths []int32)
TEXT ·lowerShortAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_256, LESS_SHORT_256, END_256, SHORT_UP, 136)
	RET

// func upperShortAVX2(x []lane, stride int, l []shortTile, widths []int32)
TEXT ·upperShortAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_256, LESS_T_SHORT_256, SHORT_DOWN, 136)
	RET

// func forwardShortAVX512(t []lane, l []shortTile, x []lane)
TEXT ·forwardShortAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_512, LESS_SHORT_512, END_512, SHORT_UP, 136)
	RET

// func backwardShortAVX512(t []lane, l []shortTile, x []lane)
TEXT ·backwardShortAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD_SHORT(CLEAR_512, ADD_T_512, FINISH_512)
	RET

// func lowerShortAVX512(x []lane, stride int, l []shortTile, widths []int32)
TEXT ·lowerShortAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_512, LESS_SHORT_512, END_512, SHORT_UP, 136)
	RET

// func upperShortAVX512(x []lane, stride int, l []shortTile, widths []int32)
TEXT ·upperShortAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_512, LESS_T_SHORT_512, SHORT_DOWN, 136)
	RET

#define SINGLE(j) VCVTPD2PSY (64*j)(SI), X0; VCVTPD2PSY (64*j+32)(SI), X1; VMOVUPS X0, (32*j)(DI); VMOVUPS X1, (32*j+16)(DI)

// func roundSingleAVX2(dst []singleTile, src []tile)
TEXT ·roundSingleAVX2(SB), NOSPLIT, $0-48
	ROUND_ARGUMENTS

tile:
	PREFETCH_UP
	SINGLE(0); SINGLE(1); SINGLE(2); SINGLE(3); SINGLE(4); SINGLE(5); SINGLE(6); SINGLE(7)
	ADDQ $512, SI
	ADDQ $256, DI
	DECQ CX
	JNZ  tile
	VZEROUPPER
	RET

#define SPREAD(bits, x, y) MOVQ bits, AX; VMOVQ AX, x; VBROADCASTSD x, y

// LARGEST keeps the largest sizes of a column's halves in Y0 and Y1.
#define LARGEST(j) VANDPD (64*j)(SI), Y12, Y2; VANDPD (64*j+32)(SI), Y12, Y3; VMAXPD Y2, Y0, Y0; VMAXPD Y3, Y1, Y1

// SHORT multiplies a column by Y0, and rounds it.
#define SHORT(j) \
	VMULPD (64*j)(SI), Y0, Y2; VMULPD (64*j+32)(SI), Y0, Y3; VCVTPD2DQY Y2, X2; VCVTPD2DQY Y3, X3; \
	VPACKSSDW X3, X2, X2; VMOVDQU X2, (16*j)(DI)

// func roundShortAVX2(dst []shortTile, src []tile)
TEXT ·roundShortAVX2(SB), NOSPLIT, $0-48
	ROUND_ARGUMENTS
	SPREAD($0x7fffffffffffffff, X12, Y12) // all but the sign
	SPREAD($0x40dfffc000000000, X13, Y13) // 32,767
	SPREAD($0x3000000000000000, X14, Y14) // 2⁻²⁵⁵, which gives a tile of zeros a unit

tile:
	PREFETCH_UP
	VMOVAPD    Y14, Y0
	VMOVAPD    Y14, Y1
	LARGEST(0); LARGEST(1); LARGEST(2); LARGEST(3); LARGEST(4); LARGEST(5); LARGEST(6); LARGEST(7)
	VMAXPD     Y1, Y0, Y0
	VPERM2F128 $1, Y0, Y0, Y1
	VMAXPD     Y1, Y0, Y0
	VPERMILPD  $5, Y0, Y1
	VMAXPD     Y1, Y0, Y0
	VDIVSD     X13, X0, X1
	VMOVSD     X1, 128(DI)
	VDIVPD     Y0, Y13, Y0
	SHORT(0); SHORT(1); SHORT(2); SHORT(3); SHORT(4); SHORT(5); SHORT(6); SHORT(7)
	ADDQ       $512, SI
	ADDQ       $136, DI
	DECQ       CX
	JNZ        tile
	VZEROUPPER
	RET
