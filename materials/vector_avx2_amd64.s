//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The words of section_loops.h in AVX2.

#define FIBRES ·fibres(SB)

#define STRAIN Y0
#define PLASTIC Y1
#define STRESS Y2
#define TANGENT Y3
#define CLOSED Y4
#define T1 Y5
#define T2 Y6
#define T3 Y7
#define T4 Y8
#define T5 Y9
#define ZERO Y10
#define FORCE Y11
#define MOMENT Y12
#define EA Y13
#define ES Y14
#define EI Y15

#define CLEAR(d) VXORPD d, d, d

#define EQUALS(a, b, d) VCMPPD $0, a, b, d
#define BELOW(a, b, d) VCMPPD $1, a, b, d
#define AT_MOST(a, b, d) VCMPPD $2, a, b, d
#define WHERE(a, mask, d) VANDPD a, mask, d
#define UNLESS(a, mask, d) VANDNPD a, mask, d
#define EITHER(a, b, d) VORPD a, b, d
#define TAKE(a, mask, d) VBLENDVPD mask, a, d, d
#define OTHERWISE(a, mask, d) VBLENDVPD mask, d, a, d
#define IF_NONE(mask, label) VMOVMSKPD mask, BX; TESTL BX, BX; JZ label

// KEEP repeats two numbers of the pair across a vector in the frame.
#define KEEP(field, at) VMOVSD field(DI), X0; VMOVHPD (field+8)(DI), X0, X0; VINSERTF128 $1, X0, Y0, Y0; VMOVUPD Y0, at(SP)

#define ARGUMENTS \
	MOVQ r+0(FP), DI; MOVQ v+8(FP), SI; MOVQ committed+16(FP), R10; MOVQ trial+24(FP), R11; \
	KEEP(SectionPair_Strain, 0); KEEP(SectionPair_Curvature, 32)

#include "vector_amd64.h"

#define DEFORMATION(axial, bending) VMOVUPD 0(SP), axial; VMOVUPD 32(SP), bending
#define NEXT_FIBRES(label) ADDQ $4, AX; CMPQ AX, CX; JLT label

#define TOTAL(Y, X, field) VEXTRACTF128 $1, Y, X0; VADDPD X, X0, X0; VMOVUPD X0, field(DI)

#define RESULTS \
	TOTAL(FORCE, X11, SectionPair_Force); TOTAL(MOMENT, X12, SectionPair_Moment); \
	TOTAL(EA, X13, SectionPair_EA); TOTAL(ES, X14, SectionPair_ES); TOTAL(EI, X15, SectionPair_EI); \
	VZEROUPPER

#include "section_loops.h"
