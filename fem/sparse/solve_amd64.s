//go:build !purego

#include "textflag.h"

// The four kernels of a solution are each one loop, written once for both instruction sets in terms of these steps:
//
//	BEGIN    takes the lane at DI as the start of a sum
//	LESS     subtracts from the sum the tile at SI times the lane at BX
//	END      puts the sum back at DI
//	TAKE     takes the lane at DI as a factor
//	LESS_T   subtracts from the lane at BX the transposed tile at SI times that factor
//	FETCH    asks for a tile that lies ahead of SI, where a tile has SIZE bytes

#define BEGIN_512 VMOVUPD (DI), Z0; VXORPD X1, X1, X1; VXORPD X2, X2, X2; VXORPD X3, X3, X3

#define COLUMN_512(j, sum) VMOVUPD (64*j)(SI), Z4; VFNMADD231PD.BCST (8*j)(BX), Z4, sum

#define EIGHT_COLUMNS_512(COLUMN) \
	COLUMN(0, Z0); COLUMN(1, Z1); COLUMN(2, Z2); COLUMN(3, Z3); COLUMN(4, Z0); COLUMN(5, Z1); COLUMN(6, Z2); COLUMN(7, Z3)

#define LESS_512 EIGHT_COLUMNS_512(COLUMN_512)

#define END_512 VADDPD Z1, Z0, Z0; VADDPD Z3, Z2, Z2; VADDPD Z2, Z0, Z0; VMOVUPD Z0, (DI)

#define TAKE_512 VMOVUPD (DI), Z14

// NEIGHBOURS adds neighbouring rows of two columns, whose sums alternate in a. PAIR first multiplies them by the factor.
#define NEIGHBOURS(left, right, a) VUNPCKLPD right, left, a; VUNPCKHPD right, left, left; VADDPD left, a, a
#define PAIR(TIMES, j, a) TIMES(j+1, Z9); TIMES(j, Z8); NEIGHBOURS(Z8, Z9, a)

// FOLD adds neighbouring quarters of a into the low half of a, and those of b into its high half.
#define FOLD(a, b) VSHUFF64X2 $0x88, b, a, Z8; VSHUFF64X2 $0xdd, b, a, a; VADDPD Z8, a, a

#define EIGHT_TOTALS FOLD(Z0, Z1); FOLD(Z2, Z3); FOLD(Z0, Z2); VMOVUPD (BX), Z1; VSUBPD Z0, Z1, Z1; VMOVUPD Z1, (BX)
#define EIGHT_SUMS(TIMES) PAIR(TIMES, 6, Z3); PAIR(TIMES, 4, Z2); PAIR(TIMES, 2, Z1); PAIR(TIMES, 0, Z0); EIGHT_TOTALS

#define TIMES_512(j, z) VMULPD (64*(j))(SI), Z14, z
#define LESS_T_512 EIGHT_SUMS(TIMES_512)

#define BEGIN_256 VMOVUPD (DI), Y0; VMOVUPD 32(DI), Y1; VXORPD X2, X2, X2; VXORPD X3, X3, X3

#define COLUMN_256(j, top, bottom) \
	VBROADCASTSD (8*j)(BX), Y4; VFNMADD231PD (64*j)(SI), Y4, top; VFNMADD231PD (64*j+32)(SI), Y4, bottom

#define EIGHT_COLUMNS(COLUMN) \
	COLUMN(0, Y0, Y1); COLUMN(1, Y2, Y3); COLUMN(2, Y0, Y1); COLUMN(3, Y2, Y3); \
	COLUMN(4, Y0, Y1); COLUMN(5, Y2, Y3); COLUMN(6, Y0, Y1); COLUMN(7, Y2, Y3)

#define LESS_256 EIGHT_COLUMNS(COLUMN_256)

#define END_256 VADDPD Y2, Y0, Y0; VADDPD Y3, Y1, Y1; VMOVUPD Y0, (DI); VMOVUPD Y1, 32(DI)

#define TAKE_256 VMOVUPD (DI), Y13; VMOVUPD 32(DI), Y14

#define TIMES_256(j, y) VMULPD (64*(j))(SI), Y13, y; VFMADD231PD (64*(j)+32)(SI), Y14, y

// FOUR_TOTALS subtracts the totals of four registers from the lane at BX, from its row j on.
#define FOUR_TOTALS(j, a, b, c, d) \
	VHADDPD    b, a, a; \
	VHADDPD    d, c, c; \
	VPERM2F128 $0x21, c, a, b; \
	VBLENDPD   $12, c, a, a; \
	VADDPD     b, a, a; \
	VMOVUPD    (8*j)(BX), b; VSUBPD a, b, b; VMOVUPD b, (8*j)(BX)

// FOUR_SUMS is LESS_T for four columns.
#define FOUR_SUMS(TIMES, j) TIMES(j+3, Y3); TIMES(j+2, Y2); TIMES(j+1, Y1); TIMES(j, Y0); FOUR_TOTALS(j, Y0, Y1, Y2, Y3)

#define LESS_T_256 FOUR_SUMS(TIMES_256, 4); FOUR_SUMS(TIMES_256, 0)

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

// A solution waits for memory, so it asks for each tile this many bytes before it needs it.
#define AHEAD 4096

// Both these and the loads go in the direction of the sweep: a zigzag hides the stream from the processor's own prefetcher,
// and gets a third of the bandwidth.
#define FOUR_LINES(first, step) \
	PREFETCHT0 (first)(SI); PREFETCHT0 (first+step)(SI); PREFETCHT0 (first+2*step)(SI); PREFETCHT0 (first+3*step)(SI)

#define SHORT_UP PREFETCHT0 AHEAD(SI); PREFETCHT0 (64+AHEAD)(SI); PREFETCHT0 (128+AHEAD)(SI)
#define SHORT_DOWN_AT(p) PREFETCHT0 (128-AHEAD)(p); PREFETCHT0 (64-AHEAD)(p); PREFETCHT0 -AHEAD(p)
#define SHORT_DOWN SHORT_DOWN_AT(SI)
#define SINGLE_UP FOUR_LINES(AHEAD, 64)
#define SINGLE_DOWN FOUR_LINES(192-AHEAD, (-64))
#define PREFETCH_UP SINGLE_UP; FOUR_LINES(256+AHEAD, 64)
#define PREFETCH_DOWN FOUR_LINES(448-AHEAD, (-64)); SINGLE_DOWN

// FORWARD and BACKWARD take t in DI and its length in DX, l in SI, and x in R8 and its length in R9.
#define FORWARD(BEGIN, LESS, END, FETCH, SIZE) \
strip: \
	MOVQ R8, BX; MOVQ R9, CX; \
	BEGIN; \
tile: \
	FETCH; LESS; \
	ADDQ $SIZE, SI; ADDQ $64, BX; DECQ CX; JNZ tile; \
	END; \
	ADDQ $64, DI; DECQ DX; JNZ strip; \
	VZEROUPPER

#define BACKWARD(TAKE, LESS_T, FETCH, SIZE) \
	IMUL3Q $SIZE, R9, AX; IMULQ DX, AX; ADDQ AX, SI; SHLQ $6, R9; \
	MOVQ DX, AX; SHLQ $6, AX; ADDQ AX, DI; \
strip: \
	SUBQ $64, DI; LEAQ (R8)(R9*1), BX; \
	TAKE; \
tile: \
	SUBQ $SIZE, SI; SUBQ $64, BX; \
	FETCH; LESS_T; \
	CMPQ BX, R8; JNE tile; \
	DECQ DX; JNZ strip; \
	VZEROUPPER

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

// LOWER and UPPER take x in R8, its length in R9 and the stride in R10, l in R11, and the widths in R12 and their
// number in DX. UPPER takes the length of l in AX. The vectors take turns at each strip, so that one's arithmetic
// fills the other's waits.
#define LOWER(BEGIN, LESS, END, FETCH, SIZE) \
	SHLQ $6, R9; ADDQ R8, R9; SHLQ $6, R10; \
strip: \
	MOVL (R12), CX; DECQ CX; SHLQ $6, CX; MOVQ R8, DI; \
vector: \
	MOVQ R11, SI; MOVQ DI, BX; SUBQ CX, BX; TESTQ CX, CX; JZ diagonal; \
	BEGIN; \
tile: \
	FETCH; LESS; \
	ADDQ $SIZE, SI; ADDQ $64, BX; CMPQ BX, DI; JNE tile; \
	END; \
diagonal: \
	FETCH; BEGIN; LESS; END; \
	ADDQ R10, DI; CMPQ DI, R9; JB vector; \
	LEAQ SIZE(SI), R11; ADDQ $64, R8; ADDQ $4, R12; DECQ DX; JNZ strip; \
	VZEROUPPER

#define UPPER(TAKE, LESS_T, FETCH, SIZE) \
	SHLQ $6, R9; ADDQ R8, R9; SHLQ $6, R10; IMUL3Q $SIZE, AX, AX; ADDQ AX, R11; \
	MOVQ DX, AX; SHLQ $6, AX; ADDQ AX, R8; \
strip: \
	SUBQ $64, R8; MOVQ R8, DI; \
vector: \
	LEAQ -SIZE(R11), SI; MOVQ DI, BX; \
	FETCH; TAKE; LESS_T; \
	MOVL -4(R12)(DX*4), CX; DECQ CX; JZ next; \
	TAKE; \
tile: \
	SUBQ $SIZE, SI; SUBQ $64, BX; \
	FETCH; LESS_T; \
	DECQ CX; JNZ tile; \
next: \
	ADDQ R10, DI; CMPQ DI, R9; JB vector; \
	MOVQ SI, R11; DECQ DX; JNZ strip; \
	VZEROUPPER

#define ROUND_ARGUMENTS MOVQ dst_base+0(FP), DI; MOVQ src_base+24(FP), SI; MOVQ src_len+32(FP), CX

#define RECTANGLE_ARGUMENTS \
	MOVQ t_base+0(FP), DI; MOVQ t_len+8(FP), DX; MOVQ l_base+24(FP), SI; MOVQ x_base+48(FP), R8; MOVQ x_len+56(FP), R9

#define TRIANGLE_ARGUMENTS \
	MOVQ x_base+0(FP), R8; MOVQ x_len+8(FP), R9; MOVQ stride+24(FP), R10; MOVQ l_base+32(FP), R11; \
	MOVQ l_len+40(FP), AX; MOVQ widths_base+56(FP), R12; MOVQ widths_len+64(FP), DX

// func forwardAVX512(t []lane, l []tile, x []lane)
TEXT ·forwardAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_512, LESS_512, END_512, PREFETCH_UP, 512)
	RET

// func backwardAVX512(t []lane, l []tile, x []lane)
TEXT ·backwardAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_512, LESS_T_512, PREFETCH_DOWN, 512)
	RET

// func lowerAVX512(x []lane, stride int, l []tile, widths []int32)
TEXT ·lowerAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_512, LESS_512, END_512, PREFETCH_UP, 512)
	RET

// func upperAVX512(x []lane, stride int, l []tile, widths []int32)
TEXT ·upperAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_512, LESS_T_512, PREFETCH_DOWN, 512)
	RET

// func forwardAVX2(t []lane, l []tile, x []lane)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_256, LESS_256, END_256, PREFETCH_UP, 512)
	RET

// func backwardAVX2(t []lane, l []tile, x []lane)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_256, LESS_T_256, PREFETCH_DOWN, 512)
	RET

// func lowerAVX2(x []lane, stride int, l []tile, widths []int32)
TEXT ·lowerAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_256, LESS_256, END_256, PREFETCH_UP, 512)
	RET

// func upperAVX2(x []lane, stride int, l []tile, widths []int32)
TEXT ·upperAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_256, LESS_T_256, PREFETCH_DOWN, 512)
	RET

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
