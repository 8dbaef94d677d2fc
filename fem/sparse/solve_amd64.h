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

// A solution waits for memory, so it asks for each tile this many bytes before it needs it.
#define AHEAD 4096

// Both these and the loads go in the direction of the sweep: a zigzag hides the stream from the processor's own prefetcher,
// and gets a third of the bandwidth.
#define FOUR_LINES(first, step) \
	PREFETCHT0 (first)(SI); PREFETCHT0 (first+step)(SI); PREFETCHT0 (first+2*step)(SI); PREFETCHT0 (first+3*step)(SI)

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

#define RECTANGLE_ARGUMENTS \
	MOVQ t_base+0(FP), DI; MOVQ t_len+8(FP), DX; MOVQ l_base+24(FP), SI; MOVQ x_base+48(FP), R8; MOVQ x_len+56(FP), R9

#define TRIANGLE_ARGUMENTS \
	MOVQ x_base+0(FP), R8; MOVQ x_len+8(FP), R9; MOVQ stride+24(FP), R10; MOVQ l_base+32(FP), R11; \
	MOVQ l_len+40(FP), AX; MOVQ widths_base+56(FP), R12; MOVQ widths_len+64(FP), DX
