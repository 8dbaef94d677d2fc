//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The words of section_loops.h in NEON. Go's assembler lacks most of its floating-point instructions, so they are
// encoded here, and a register is its number. V29 and V30 hold the deformation, and V31 is scratch.

#define FIBRES ·fibres(SB)

#define STRAIN 0
#define PLASTIC 1
#define STRESS 2
#define TANGENT 3
#define CLOSED 4
#define T1 5
#define T2 6
#define T3 7
#define T4 8
#define T5 9
#define ZERO 10
#define FORCE 11
#define MOMENT 12
#define EA 13
#define ES 14
#define EI 15

// A place is a base register and a number of vectors beyond it.
#define PLACE(base, i) ((i)<<10 | base<<5)
#define CONSTANT(i) PLACE(1, i)
#define OFFSETS PLACE(2, 0)
#define AREAS PLACE(3, 0)
#define COMMITTED_0 PLACE(4, 0)
#define TRIAL_0 PLACE(5, 0)
#define COMMITTED_1 PLACE(6, 0)
#define TRIAL_1 PLACE(7, 0)

#define ENCODE(code, m, n, d) WORD $(code | m<<16 | n<<5 | d)

#define LOAD(place, d) WORD $(0x3dc00000 | place | d)  // LDR
#define STORE(a, place) WORD $(0x3d800000 | place | a) // STR
#define WITH(place, OP, b, d) LOAD(place, 31); OP(31, b, d)
#define COPY(a, d) ENCODE(0x4ea01c00, a, a, d) // ORR
#define CLEAR(d) ENCODE(0x6f00e400, 0, 0, d)   // MOVI

#define PLUS(a, b, d) ENCODE(0x4e60d400, a, b, d)        // FADD
#define MINUS(a, b, d) ENCODE(0x4ee0d400, a, b, d)       // FSUB
#define TIMES(a, b, d) ENCODE(0x6e60dc00, a, b, d)       // FMUL
#define OVER(a, b, d) ENCODE(0x6e60fc00, a, b, d)        // FDIV
#define GREATER(a, b, d) ENCODE(0x4e60f400, a, b, d)     // FMAX
#define LESSER(a, b, d) ENCODE(0x4ee0f400, a, b, d)      // FMIN
#define ADD_PRODUCT(a, b, d) ENCODE(0x4e60cc00, a, b, d) // FMLA
#define SUB_PRODUCT(a, b, d) ENCODE(0x4ee0cc00, a, b, d) // FMLS

#define EQUALS(a, b, d) ENCODE(0x4e60e400, a, b, d)          // FCMEQ
#define BELOW(a, b, d) ENCODE(0x6ee0e400, b, a, d)           // FCMGT
#define AT_MOST(a, b, d) ENCODE(0x6e60e400, b, a, d)         // FCMGE
#define WHERE(a, mask, d) ENCODE(0x4e201c00, mask, a, d)     // AND
#define UNLESS(a, mask, d) ENCODE(0x4e601c00, mask, a, d)    // BIC
#define EITHER(a, b, d) ENCODE(0x4ea01c00, a, b, d)          // ORR
#define TAKE(a, mask, d) ENCODE(0x6ea01c00, mask, a, d)      // BIT
#define OTHERWISE(a, mask, d) ENCODE(0x6ee01c00, mask, a, d) // BIF
#define IF_NONE(mask, label) ENCODE(0x5ef1b800, 0, mask, 31); FMOVD F31, R9; CBZ R9, label // ADDP

#define ARGUMENTS \
	MOVD r+0(FP), R0; MOVD v+8(FP), R1; MOVD committed+16(FP), R4; MOVD trial+24(FP), R5; \
	FMOVQ SectionPair_Strain(R0), F29; FMOVQ SectionPair_Curvature(R0), F30

// A patch begins with its constants.
#define ENTER_PATCH(other) \
	MOVD vectorPatch_offsets(R1), R2; MOVD (vectorPatch_offsets+8)(R1), R8; MOVD vectorPatch_areas(R1), R3; \
	ADD R8<<3, R4, R6; ADD R8<<3, R5, R7; \
	MOVBU vectorPatch_concrete(R1), R9; CBZ R9, other

#define PASS_SECOND_ENTRY MOVD R6, R4; MOVD R7, R5
#define NEXT_PATCH(label) MOVD vectorPatch_next(R1), R1; CBNZ R1, label

#define DEFORMATION(axial, bending) COPY(29, axial); COPY(30, bending)

#define NEXT_FIBRES(label) \
	ADD $16, R2; ADD $16, R3; ADD $16, R4; ADD $16, R5; ADD $16, R6; ADD $16, R7; SUBS $2, R8; BGT label

#define TOTAL(sum, field) COPY(sum, 31); FMOVQ F31, field(R0)

#define RESULTS \
	TOTAL(FORCE, SectionPair_Force); TOTAL(MOMENT, SectionPair_Moment); \
	TOTAL(EA, SectionPair_EA); TOTAL(ES, SectionPair_ES); TOTAL(EI, SectionPair_EI)

#include "section_loops.h"
