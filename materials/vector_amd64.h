// The words of section_loops.h that AVX2 and AVX-512 spell alike.

#define CONSTANT(i) (vectorPatch_constants+64*(i))(SI)
#define OFFSETS (R8)(AX*8)
#define AREAS (R9)(AX*8)
#define COMMITTED_0 (R10)(AX*8)
#define TRIAL_0 (R11)(AX*8)
#define COMMITTED_1 (R12)(AX*8)
#define TRIAL_1 (R13)(AX*8)

#define LOAD(place, d) VMOVUPD place, d
#define STORE(a, place) VMOVUPD a, place
#define WITH(place, OP, b, d) OP(place, b, d)
#define COPY(a, d) VMOVAPD a, d

#define PLUS(a, b, d) VADDPD a, b, d
#define MINUS(a, b, d) VSUBPD a, b, d
#define TIMES(a, b, d) VMULPD a, b, d
#define OVER(a, b, d) VDIVPD a, b, d
#define GREATER(a, b, d) VMAXPD a, b, d
#define LESSER(a, b, d) VMINPD a, b, d
#define ADD_PRODUCT(a, b, d) VFMADD231PD a, b, d
#define SUB_PRODUCT(a, b, d) VFNMADD231PD a, b, d

#define ENTER_PATCH(other) \
	MOVQ vectorPatch_offsets(SI), R8; MOVQ (vectorPatch_offsets+8)(SI), CX; MOVQ vectorPatch_areas(SI), R9; \
	LEAQ (R10)(CX*8), R12; LEAQ (R11)(CX*8), R13; XORQ AX, AX; \
	CMPB vectorPatch_concrete(SI), $0; JEQ other

#define PASS_SECOND_ENTRY LEAQ (R12)(CX*8), R12; LEAQ (R13)(CX*8), R13
#define NEXT_PATCH(label) MOVQ R12, R10; MOVQ R13, R11; MOVQ vectorPatch_next(SI), SI; TESTQ SI, SI; JNZ label
