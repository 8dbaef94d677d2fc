//go:build !purego

#include "textflag.h"

// The four kernels of a solution are each one loop, written once for both instruction sets in terms of these steps:
//
//	BEGIN    takes the lane at DI as the start of a sum
//	LESS     subtracts from the sum the tile at SI times the lane at BX
//	END      puts the sum back at DI
//	TAKE     takes the lane at DI as a factor
//	LESS_T   subtracts from the lane at BX the transposed tile at SI times that factor
//	FETCH    asks for a tile that lies ahead of SI, where a tile has 1<<BITS bytes

#define BEGIN_512 VMOVUPD (DI), Z0; VXORPD X1, X1, X1; VXORPD X2, X2, X2; VXORPD X3, X3, X3

#define COLUMN_512(j, sum) VMOVUPD (64*j)(SI), Z4; VFNMADD231PD.BCST (8*j)(BX), Z4, sum

#define EIGHT_COLUMNS_512(COLUMN) \
	COLUMN(0, Z0); COLUMN(1, Z1); COLUMN(2, Z2); COLUMN(3, Z3); COLUMN(4, Z0); COLUMN(5, Z1); COLUMN(6, Z2); COLUMN(7, Z3)

#define LESS_512 EIGHT_COLUMNS_512(COLUMN_512)

#define END_512 VADDPD Z1, Z0, Z0; VADDPD Z3, Z2, Z2; VADDPD Z2, Z0, Z0; VMOVUPD Z0, (DI)

#define TAKE_512 VMOVUPD (DI), Z14

// PAIR multiplies two columns by the factor, and adds neighbouring rows: the sums of the two columns alternate in a.
#define PAIR(TIMES, j, a) \
	TIMES(j+1, Z9); TIMES(j, Z8); \
	VUNPCKLPD Z9, Z8, a; \
	VUNPCKHPD Z9, Z8, Z8; \
	VADDPD    Z8, a, a

// FOLD adds neighbouring quarters of a into the low half of a, and those of b into its high half.
#define FOLD(a, b) VSHUFF64X2 $0x88, b, a, Z8; VSHUFF64X2 $0xdd, b, a, a; VADDPD Z8, a, a

#define EIGHT_SUMS(TIMES) \
	PAIR(TIMES, 6, Z3); PAIR(TIMES, 4, Z2); PAIR(TIMES, 2, Z1); PAIR(TIMES, 0, Z0); \
	FOLD(Z0, Z1); FOLD(Z2, Z3); FOLD(Z0, Z2); \
	VMOVUPD (BX), Z1; VSUBPD Z0, Z1, Z1; VMOVUPD Z1, (BX)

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

// FOUR_SUMS is LESS_T for four columns.
#define FOUR_SUMS(TIMES, j) \
	TIMES(j+3, Y3); TIMES(j+2, Y2); TIMES(j+1, Y1); TIMES(j, Y0); \
	VHADDPD    Y1, Y0, Y0; \
	VHADDPD    Y3, Y2, Y2; \
	VPERM2F128 $0x21, Y2, Y0, Y1; \
	VBLENDPD   $12, Y2, Y0, Y0; \
	VADDPD     Y1, Y0, Y0; \
	VMOVUPD    (8*j)(BX), Y1; VSUBPD Y0, Y1, Y1; VMOVUPD Y1, (8*j)(BX)

#define LESS_T_256 FOUR_SUMS(TIMES_256, 4); FOUR_SUMS(TIMES_256, 0)

// The rough kernels widen each number of a tile as they read it.
#define COLUMN_ROUGH(j, top, bottom) \
	VBROADCASTSD (8*j)(BX), Y4; VCVTPS2PD (32*j)(SI), Y5; VCVTPS2PD (32*j+16)(SI), Y6; \
	VFNMADD231PD Y5, Y4, top; VFNMADD231PD Y6, Y4, bottom

#define LESS_ROUGH EIGHT_COLUMNS(COLUMN_ROUGH)

#define TIMES_ROUGH(j, y) \
	VCVTPS2PD (32*(j))(SI), y; VCVTPS2PD (32*(j)+16)(SI), Y5; VMULPD y, Y13, y; VFMADD231PD Y5, Y14, y

#define LESS_T_ROUGH FOUR_SUMS(TIMES_ROUGH, 4); FOUR_SUMS(TIMES_ROUGH, 0)

#define COLUMN_ROUGH_512(j, sum) VCVTPS2PD (32*j)(SI), Z4; VFNMADD231PD.BCST (8*j)(BX), Z4, sum
#define LESS_ROUGH_512 EIGHT_COLUMNS_512(COLUMN_ROUGH_512)
#define TIMES_ROUGH_512(j, z) VCVTPS2PD (32*(j))(SI), z; VMULPD z, Z14, z
#define LESS_T_ROUGH_512 EIGHT_SUMS(TIMES_ROUGH_512)

// A solution waits for memory, so it asks for each tile this many bytes before it needs it.
#define AHEAD 4096

// Both these and the loads go in the direction of the sweep: a zigzag hides the stream from the processor's own prefetcher,
// and gets a third of the bandwidth.
#define FOUR_LINES(first, step) \
	PREFETCHT0 (first)(SI); PREFETCHT0 (first+step)(SI); PREFETCHT0 (first+2*step)(SI); PREFETCHT0 (first+3*step)(SI)

#define ROUGH_UP FOUR_LINES(AHEAD, 64)
#define ROUGH_DOWN FOUR_LINES(192-AHEAD, (-64))
#define PREFETCH_UP ROUGH_UP; FOUR_LINES(256+AHEAD, 64)
#define PREFETCH_DOWN FOUR_LINES(448-AHEAD, (-64)); ROUGH_DOWN

// FORWARD and BACKWARD take t in DI and its length in DX, l in SI, and x in R8 and its length in R9.
#define FORWARD(BEGIN, LESS, END, FETCH, BITS) \
strip: \
	MOVQ R8, BX; MOVQ R9, CX; \
	BEGIN; \
tile: \
	FETCH; LESS; \
	ADDQ $(1<<BITS), SI; ADDQ $64, BX; DECQ CX; JNZ tile; \
	END; \
	ADDQ $64, DI; DECQ DX; JNZ strip; \
	VZEROUPPER

#define BACKWARD(TAKE, LESS_T, FETCH, BITS) \
	SHLQ $6, R9; MOVQ R9, AX; IMULQ DX, AX; SHLQ $(BITS-6), AX; ADDQ AX, SI; \
	MOVQ DX, AX; SHLQ $6, AX; ADDQ AX, DI; \
strip: \
	SUBQ $64, DI; LEAQ (R8)(R9*1), BX; \
	TAKE; \
tile: \
	SUBQ $(1<<BITS), SI; SUBQ $64, BX; \
	FETCH; LESS_T; \
	CMPQ BX, R8; JNE tile; \
	DECQ DX; JNZ strip; \
	VZEROUPPER

// LOWER and UPPER take x in R8, its length in R9 and the stride in R10, l in R11, and the widths in R12 and their
// number in DX. UPPER takes the length of l in AX. The vectors take turns at each strip, so that one's arithmetic
// fills the other's waits.
#define LOWER(BEGIN, LESS, END, FETCH, BITS) \
	SHLQ $6, R9; ADDQ R8, R9; SHLQ $6, R10; \
strip: \
	MOVL (R12), CX; DECQ CX; SHLQ $6, CX; MOVQ R8, DI; \
vector: \
	MOVQ R11, SI; MOVQ DI, BX; SUBQ CX, BX; TESTQ CX, CX; JZ diagonal; \
	BEGIN; \
tile: \
	FETCH; LESS; \
	ADDQ $(1<<BITS), SI; ADDQ $64, BX; CMPQ BX, DI; JNE tile; \
	END; \
diagonal: \
	FETCH; BEGIN; LESS; END; \
	ADDQ R10, DI; CMPQ DI, R9; JB vector; \
	LEAQ (1<<BITS)(SI), R11; ADDQ $64, R8; ADDQ $4, R12; DECQ DX; JNZ strip; \
	VZEROUPPER

#define UPPER(TAKE, LESS_T, FETCH, BITS) \
	SHLQ $6, R9; ADDQ R8, R9; SHLQ $6, R10; SHLQ $BITS, AX; ADDQ AX, R11; \
	MOVQ DX, AX; SHLQ $6, AX; ADDQ AX, R8; \
strip: \
	SUBQ $64, R8; MOVQ R8, DI; \
vector: \
	LEAQ -(1<<BITS)(R11), SI; MOVQ DI, BX; \
	FETCH; TAKE; LESS_T; \
	MOVL -4(R12)(DX*4), CX; DECQ CX; JZ next; \
	TAKE; \
tile: \
	SUBQ $(1<<BITS), SI; SUBQ $64, BX; \
	FETCH; LESS_T; \
	DECQ CX; JNZ tile; \
next: \
	ADDQ R10, DI; CMPQ DI, R9; JB vector; \
	MOVQ SI, R11; DECQ DX; JNZ strip; \
	VZEROUPPER

#define RECTANGLE_ARGUMENTS \
	MOVQ t_base+0(FP), DI; MOVQ t_len+8(FP), DX; MOVQ l_base+24(FP), SI; MOVQ x_base+48(FP), R8; MOVQ x_len+56(FP), R9

#define TRIANGLE_ARGUMENTS \
	MOVQ x_base+0(FP), R8; MOVQ x_len+8(FP), R9; MOVQ stride+24(FP), R10; MOVQ l_base+32(FP), R11; \
	MOVQ l_len+40(FP), AX; MOVQ widths_base+56(FP), R12; MOVQ widths_len+64(FP), DX

// func forwardAVX512(t []lane, l []tile, x []lane)
TEXT ·forwardAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_512, LESS_512, END_512, PREFETCH_UP, 9)
	RET

// func backwardAVX512(t []lane, l []tile, x []lane)
TEXT ·backwardAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_512, LESS_T_512, PREFETCH_DOWN, 9)
	RET

// func lowerAVX512(x []lane, stride int, l []tile, widths []int32)
TEXT ·lowerAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_512, LESS_512, END_512, PREFETCH_UP, 9)
	RET

// func upperAVX512(x []lane, stride int, l []tile, widths []int32)
TEXT ·upperAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_512, LESS_T_512, PREFETCH_DOWN, 9)
	RET

// func forwardAVX2(t []lane, l []tile, x []lane)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_256, LESS_256, END_256, PREFETCH_UP, 9)
	RET

// func backwardAVX2(t []lane, l []tile, x []lane)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_256, LESS_T_256, PREFETCH_DOWN, 9)
	RET

// func lowerAVX2(x []lane, stride int, l []tile, widths []int32)
TEXT ·lowerAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_256, LESS_256, END_256, PREFETCH_UP, 9)
	RET

// func upperAVX2(x []lane, stride int, l []tile, widths []int32)
TEXT ·upperAVX2(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_256, LESS_T_256, PREFETCH_DOWN, 9)
	RET

// func forwardRough(t []lane, l []roughTile, x []lane)
TEXT ·forwardRough(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_256, LESS_ROUGH, END_256, ROUGH_UP, 8)
	RET

// func backwardRough(t []lane, l []roughTile, x []lane)
TEXT ·backwardRough(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_256, LESS_T_ROUGH, ROUGH_DOWN, 8)
	RET

// func lowerRough(x []lane, stride int, l []roughTile, widths []int32)
TEXT ·lowerRough(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_256, LESS_ROUGH, END_256, ROUGH_UP, 8)
	RET

// func upperRough(x []lane, stride int, l []roughTile, widths []int32)
TEXT ·upperRough(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_256, LESS_T_ROUGH, ROUGH_DOWN, 8)
	RET

// func forwardRoughAVX512(t []lane, l []roughTile, x []lane)
TEXT ·forwardRoughAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	FORWARD(BEGIN_512, LESS_ROUGH_512, END_512, ROUGH_UP, 8)
	RET

// func backwardRoughAVX512(t []lane, l []roughTile, x []lane)
TEXT ·backwardRoughAVX512(SB), NOSPLIT, $0-72
	RECTANGLE_ARGUMENTS
	BACKWARD(TAKE_512, LESS_T_ROUGH_512, ROUGH_DOWN, 8)
	RET

// func lowerRoughAVX512(x []lane, stride int, l []roughTile, widths []int32)
TEXT ·lowerRoughAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	LOWER(BEGIN_512, LESS_ROUGH_512, END_512, ROUGH_UP, 8)
	RET

// func upperRoughAVX512(x []lane, stride int, l []roughTile, widths []int32)
TEXT ·upperRoughAVX512(SB), NOSPLIT, $0-80
	TRIANGLE_ARGUMENTS
	UPPER(TAKE_512, LESS_T_ROUGH_512, ROUGH_DOWN, 8)
	RET

#define NARROW(j) VCVTPD2PSY (64*j)(SI), X0; VCVTPD2PSY (64*j+32)(SI), X1; VMOVUPS X0, (32*j)(DI); VMOVUPS X1, (32*j+16)(DI)

// func narrowAVX2(dst []roughTile, src []tile)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ src_base+24(FP), SI
	MOVQ src_len+32(FP), CX

tile:
	PREFETCH_UP
	NARROW(0); NARROW(1); NARROW(2); NARROW(3); NARROW(4); NARROW(5); NARROW(6); NARROW(7)
	ADDQ $512, SI
	ADDQ $256, DI
	DECQ CX
	JNZ  tile
	VZEROUPPER
	RET
