//go:build !purego

#include "textflag.h"
#include "kernels_amd64.h"

#define LESS(offset, x, y) VFNMADD231PD.BCST (offset)(BX), x, y

// PRODUCT subtracts one column's share of w·lᵀ, at AX and BX, from the tile in Z0 to Z7.
#define PRODUCT(offset) VMOVUPD offset(AX), Z8; RANK_ONE(offset, Z8, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)

// func subtractAVX512(c, w, l []tile, stride int)
TEXT ·subtractAVX512(SB), NOSPLIT, $0-80
	MOVQ c_base+0(FP), DI
	MOVQ c_len+8(FP), DX
	MOVQ l_base+48(FP), SI
	MOVQ stride+72(FP), R8
	SHLQ $9, R8

target:
	MOVQ w_base+24(FP), AX
	MOVQ w_len+32(FP), CX
	MOVQ SI, BX
	LOAD8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)

product:
	EACH_COLUMN(PRODUCT)
	ADDQ $512, AX
	ADDQ $512, BX
	DECQ CX
	JNZ  product
	STORE8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	ADDQ $512, DI
	ADDQ R8, SI
	DECQ DX
	JNZ  target
	VZEROUPPER
	RET

#define LESS_THREE(offset, a, b, c) \
	VBROADCASTSD offset(BX), Z27; VFNMADD231PD Z27, Z24, a; VFNMADD231PD Z27, Z25, b; VFNMADD231PD Z27, Z26, c

// func subtractThreeAVX512(c0, c1, c2, w, l []tile, stride int)
TEXT ·subtractThreeAVX512(SB), NOSPLIT, $0-128
	MOVQ  c0_base+0(FP), DI
	MOVQ  c0_len+8(FP), DX
	MOVQ  c1_base+24(FP), R9
	MOVQ  c2_base+48(FP), R10
	MOVQ  l_base+96(FP), SI
	MOVQ  stride+120(FP), R8
	SHLQ  $9, R8
	MOVQ  w_len+80(FP), R11
	IMUL3Q $0x55555556, R11, R11
	SHRQ  $32, R11              // a third of len(w)
	SHLQ  $9, R11

target:
	MOVQ w_base+72(FP), AX
	LEAQ (AX)(R11*1), CX
	MOVQ SI, BX
	LOAD8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	LOAD8(R9, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	LOAD8(R10, Z16, Z17, Z18, Z19, Z20, Z21, Z22, Z23)

product:
	VMOVUPD    (AX), Z24
	VMOVUPD    (AX)(R11*1), Z25
	VMOVUPD    (AX)(R11*2), Z26
	PREFETCHT0 (BX)(R8*1)
	LESS_THREE(0, Z0, Z8, Z16)
	LESS_THREE(8, Z1, Z9, Z17)
	LESS_THREE(16, Z2, Z10, Z18)
	LESS_THREE(24, Z3, Z11, Z19)
	LESS_THREE(32, Z4, Z12, Z20)
	LESS_THREE(40, Z5, Z13, Z21)
	LESS_THREE(48, Z6, Z14, Z22)
	LESS_THREE(56, Z7, Z15, Z23)
	ADDQ       $64, AX
	ADDQ       $64, BX
	CMPQ       AX, CX
	JNE        product
	STORE8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	STORE8(R9, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	STORE8(R10, Z16, Z17, Z18, Z19, Z20, Z21, Z22, Z23)
	ADDQ       $512, DI
	ADDQ       $512, R9
	ADDQ       $512, R10
	ADDQ       R8, SI
	DECQ       DX
	JNZ        target
	VZEROUPPER
	RET

// func eliminateAVX512(c *tile, w, l []tile, inverse *lane)
TEXT ·eliminateAVX512(SB), NOSPLIT, $0-64
	MOVQ c+0(FP), DI
	MOVQ w_base+8(FP), AX
	MOVQ w_len+16(FP), CX
	MOVQ l_base+32(FP), BX
	MOVQ inverse+56(FP), DX
	FETCH_LATER
	LOAD8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	DECQ CX
	JZ   divide

product:
	EACH_COLUMN(PRODUCT)
	ADDQ $512, AX
	ADDQ $512, BX
	DECQ CX
	JNZ  product

divide:
	DIVIDE(Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	STORE8(AX, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	VMULPD.BCST (DX), Z0, Z0
	VMULPD.BCST 8(DX), Z1, Z1
	VMULPD.BCST 16(DX), Z2, Z2
	VMULPD.BCST 24(DX), Z3, Z3
	VMULPD.BCST 32(DX), Z4, Z4
	VMULPD.BCST 40(DX), Z5, Z5
	VMULPD.BCST 48(DX), Z6, Z6
	VMULPD.BCST 56(DX), Z7, Z7
	STORE8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	VZEROUPPER
	RET

DATA rows<>+0(SB)/8, $0
DATA rows<>+8(SB)/8, $1
DATA rows<>+16(SB)/8, $2
DATA rows<>+24(SB)/8, $3
DATA rows<>+32(SB)/8, $4
DATA rows<>+40(SB)/8, $5
DATA rows<>+48(SB)/8, $6
DATA rows<>+56(SB)/8, $7
GLOBL rows<>(SB), RODATA|NOPTR, $64

// In pivotAVX512, Z17 to Z23 select rows 1 to 7, X8 is the pivot, X9 and Z10 its inverse, Z11 its column of L, and
// K1 the rows below it. Z15 collects the inverses.
#define INVERT \
	VDIVSD       X8, X14, X9; \
	VBROADCASTSD X9, Z10; \
	VMOVAPD      Z10, K1, Z15; \
	KSHIFTLW     $1, K1, K1

// PIVOT also works out the next pivot apart from its column, since each division waits for the one before.
#define PIVOT(column, next, nextRow) \
	INVERT; \
	VPERMPD      column, nextRow, Z12; \
	VPERMPD      next, nextRow, Z8; \
	VMULSD       X12, X12, X13; \
	VFNMADD231SD X13, X9, X8; \
	VMULPD.Z     Z10, column, K1, Z11; \
	VFNMADD231PD Z12, Z11, next

// SWEEP does y −= the column of L · one row of x.
#define SWEEP(x, row, y) VPERMPD x, row, Z12; VFNMADD231PD Z12, Z11, y

// func pivotAVX512(c *tile, inverse, diagonal *lane) int
TEXT ·pivotAVX512(SB), NOSPLIT, $0-32
	MOVQ         c+0(FP), DI
	FETCH_LATER
	LOAD8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
	VPBROADCASTQ rows<>+8(SB), Z17
	VPBROADCASTQ rows<>+16(SB), Z18
	VPBROADCASTQ rows<>+24(SB), Z19
	VPBROADCASTQ rows<>+32(SB), Z20
	VPBROADCASTQ rows<>+40(SB), Z21
	VPBROADCASTQ rows<>+48(SB), Z22
	VPBROADCASTQ rows<>+56(SB), Z23
	MOVQ         ONE, AX
	VMOVQ        AX, X14
	KXNORW       K1, K1, K1
	VMOVAPD      X0, X8

	PIVOT(Z0, Z1, Z17)
	SWEEP(Z0, Z18, Z2); SWEEP(Z0, Z19, Z3); SWEEP(Z0, Z20, Z4); SWEEP(Z0, Z21, Z5); SWEEP(Z0, Z22, Z6); SWEEP(Z0, Z23, Z7)
	VMOVAPD Z11, Z0
	PIVOT(Z1, Z2, Z18)
	SWEEP(Z1, Z19, Z3); SWEEP(Z1, Z20, Z4); SWEEP(Z1, Z21, Z5); SWEEP(Z1, Z22, Z6); SWEEP(Z1, Z23, Z7); SWEEP(Z0, Z17, Z0)
	VMOVAPD Z11, Z1
	PIVOT(Z2, Z3, Z19)
	SWEEP(Z2, Z20, Z4); SWEEP(Z2, Z21, Z5); SWEEP(Z2, Z22, Z6); SWEEP(Z2, Z23, Z7); SWEEP(Z0, Z18, Z0); SWEEP(Z1, Z18, Z1)
	VMOVAPD Z11, Z2
	PIVOT(Z3, Z4, Z20)
	SWEEP(Z3, Z21, Z5); SWEEP(Z3, Z22, Z6); SWEEP(Z3, Z23, Z7); SWEEP(Z0, Z19, Z0); SWEEP(Z1, Z19, Z1); SWEEP(Z2, Z19, Z2)
	VMOVAPD Z11, Z3
	PIVOT(Z4, Z5, Z21)
	SWEEP(Z4, Z22, Z6); SWEEP(Z4, Z23, Z7); SWEEP(Z0, Z20, Z0); SWEEP(Z1, Z20, Z1); SWEEP(Z2, Z20, Z2); SWEEP(Z3, Z20, Z3)
	VMOVAPD Z11, Z4
	PIVOT(Z5, Z6, Z22)
	SWEEP(Z5, Z23, Z7); SWEEP(Z0, Z21, Z0); SWEEP(Z1, Z21, Z1); SWEEP(Z2, Z21, Z2); SWEEP(Z3, Z21, Z3); SWEEP(Z4, Z21, Z4)
	VMOVAPD Z11, Z5
	PIVOT(Z6, Z7, Z23)
	SWEEP(Z0, Z22, Z0); SWEEP(Z1, Z22, Z1); SWEEP(Z2, Z22, Z2); SWEEP(Z3, Z22, Z3); SWEEP(Z4, Z22, Z4); SWEEP(Z5, Z22, Z5)
	INVERT
	VPXORQ  Z7, Z7, Z7

	// Every |diagonal/pivot| must be a number below the ratio.
	MOVQ         diagonal+16(FP), AX
	VMULPD       (AX), Z15, Z12
	MOVQ         MAGNITUDE, AX
	VPBROADCASTQ AX, Z13
	VPANDQ       Z13, Z12, Z12
	MOVQ         PIVOT_RATIO, AX
	VPBROADCASTQ AX, Z13
	VCMPPD       $5, Z13, Z12, K2 // not less
	KORTESTW     K2, K2
	JNZ          small
	STORE8(DI, Z0, Z1, Z2, Z3, Z4, Z5, Z11, Z7)
	MOVQ         inverse+8(FP), AX
	VMOVUPD      Z15, (AX)
	VCMPPD       $1, Z7, Z15, K2  // less
	KMOVW        K2, AX
	POPCNTL      AX, AX
	MOVQ         AX, ret+24(FP)
	VZEROUPPER
	RET

small:
	MOVQ $-1, ret+24(FP)
	VZEROUPPER
	RET

// func addRowsAVX512(dst []tile, src []float64, columns []int32, mask uint8)
TEXT ·addRowsAVX512(SB), NOSPLIT, $0-73
	MOVQ    dst_base+0(FP), DI
	MOVQ    src_base+24(FP), SI
	MOVQ    columns_base+48(FP), BX
	MOVQ    columns_len+56(FP), CX
	MOVBLZX mask+72(FP), AX
	KMOVW   AX, K1

column:
	MOVL        (BX), AX
	SHLQ        $6, AX
	VEXPANDPD.Z (SI), K1, Z0
	VADDPD      (DI)(AX*1), Z0, Z0
	VMOVUPD     Z0, (DI)(AX*1)
	ADDQ        $64, SI
	ADDQ        $4, BX
	DECQ        CX
	JNZ         column
	VZEROUPPER
	RET
