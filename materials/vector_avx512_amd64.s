//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The words of section_loops.h in AVX-512. A mask is kept in a vector, as on the other units. Z16 and Z17 hold the deformation.

#define FIBRES ·fibresAVX512(SB)

#define STRAIN Z0
#define PLASTIC Z1
#define STRESS Z2
#define TANGENT Z3
#define CLOSED Z4
#define T1 Z5
#define T2 Z6
#define T3 Z7
#define T4 Z8
#define T5 Z9
#define ZERO Z10
#define FORCE Z11
#define MOMENT Z12
#define EA Z13
#define ES Z14
#define EI Z15

#define CLEAR(d) VPXORQ d, d, d

#define COMPARE(how, a, b, d) VCMPPD how, a, b, K1; VPMOVM2Q K1, d
#define EQUALS(a, b, d) COMPARE($0, a, b, d)
#define BELOW(a, b, d) COMPARE($1, a, b, d)
#define AT_MOST(a, b, d) COMPARE($2, a, b, d)
#define WHERE(a, mask, d) VPANDQ a, mask, d
#define UNLESS(a, mask, d) VPANDNQ a, mask, d
#define EITHER(a, b, d) VPORQ a, b, d
#define TAKE(a, mask, d) VPTERNLOGQ $0xb8, a, mask, d
#define OTHERWISE(a, mask, d) VPTERNLOGQ $0xe2, a, mask, d
#define IF_NONE(mask, label) VPMOVQ2M mask, K1; KORTESTB K1, K1; JZ label

#define KEEP(field, d) VMOVSD field(DI), X0; VMOVHPD (field+8)(DI), X0, X0; VSHUFF64X2 $0, Z0, Z0, d

#define ARGUMENTS \
	MOVQ r+0(FP), DI; MOVQ v+8(FP), SI; MOVQ committed+16(FP), R10; MOVQ trial+24(FP), R11; \
	KEEP(SectionPair_Strain, Z16); KEEP(SectionPair_Curvature, Z17)

#include "vector_amd64.h"

#define DEFORMATION(axial, bending) VMOVAPD Z16, axial; VMOVAPD Z17, bending
#define NEXT_FIBRES(label) ADDQ $8, AX; CMPQ AX, CX; JLT label

#define TOTAL(Z, Y, field) \
	VEXTRACTF64X4 $1, Z, Y0; VADDPD Y, Y0, Y0; VEXTRACTF128 $1, Y0, X1; VADDPD X1, X0, X0; VMOVUPD X0, field(DI)

#define RESULTS \
	TOTAL(FORCE, Y11, SectionPair_Force); TOTAL(MOMENT, Y12, SectionPair_Moment); \
	TOTAL(EA, Y13, SectionPair_EA); TOTAL(ES, Y14, SectionPair_ES); TOTAL(EI, Y15, SectionPair_EI); \
	VZEROUPPER

#include "section_loops.h"
