// These loops are patch.integrateEach for a vector of fibres at a time, with masks in place of branches. They are written
// once, in words that a file vector_*.s spells for each kind of vector unit and that know no law:
//
//	PLUS(a, b, d)              d = b + a; likewise MINUS, TIMES, OVER, GREATER and LESSER
//	ADD_PRODUCT(a, b, d)       d += a·b, rounded once; likewise SUB_PRODUCT
//	BELOW(a, b, d)             d = the mask of b < a; likewise AT_MOST and EQUALS
//	WHERE(a, mask, d)          d = a within the mask, and zero outside it; UNLESS is the reverse
//	EITHER(a, b, d)            d = the union of two masks
//	TAKE(a, mask, d)           d = a within the mask; OTHERWISE sets d outside it
//	WITH(place, OP, b, d)      OP, whose first operand is in memory
//	ENTER_PATCH(label)         takes up a patch's first fibres, and goes to the label unless they are of concrete
//
// COMMITTED_i and TRIAL_i are entry i of the fibres' history. T1 to T5 are scratch.

#define MODULUS CONSTANT(0)
#define COMPLIANCE CONSTANT(1)

#define STRENGTH CONSTANT(2)
#define SHAPE CONSTANT(3)
#define SHAPE_LESS_2 CONSTANT(4)
#define PEAK_STRAIN CONSTANT(5)
#define PER_PEAK_STRAIN CONSTANT(6)
#define CRUSHING_STRAIN CONSTANT(7)
#define CRUSH_SLOPE CONSTANT(8)
#define CRACK_STRAIN CONSTANT(9)
#define OPEN_STRAIN CONSTANT(10)
#define ONE CONSTANT(11)
#define INTERCEPT(i) CONSTANT(12+2*i)
#define SLOPE(i) CONSTANT(13+2*i)

#define HARDENING CONSTANT(2)
#define REACH CONSTANT(3)

#define BEGIN ARGUMENTS; CLEAR(ZERO); CLEAR(FORCE); CLEAR(MOMENT); CLEAR(EA); CLEAR(ES); CLEAR(EI)

#define FIBRE_STRAINS DEFORMATION(STRAIN, T1); WITH(OFFSETS, ADD_PRODUCT, T1, STRAIN)

// SUM is Resultants.add.
#define SUM \
	LOAD(OFFSETS, T1); \
	WITH(AREAS, TIMES, STRESS, STRESS); \
	WITH(AREAS, TIMES, TANGENT, TANGENT); \
	PLUS(STRESS, FORCE, FORCE); \
	ADD_PRODUCT(STRESS, T1, MOMENT); \
	PLUS(TANGENT, EA, EA); \
	TIMES(TANGENT, T1, TANGENT); \
	PLUS(TANGENT, ES, ES); \
	ADD_PRODUCT(TANGENT, T1, EI)

// LINE raises the stress, with its tangent, to a line of the stiffening curve at the opening in T2.
#define LINE(i) \
	LOAD(INTERCEPT(i), T5); \
	WITH(SLOPE(i), ADD_PRODUCT, T2, T5); \
	BELOW(T5, STRESS, T4); \
	GREATER(T5, STRESS, STRESS); \
	WITH(SLOPE(i), TAKE, T4, TANGENT)

TEXT FIBRES, NOSPLIT, $64-32
	BEGIN

patch:
	ENTER_PATCH(steel)

concrete:
	FIBRE_STRAINS
	LOAD(COMMITTED_0, PLASTIC)
	MINUS(PLASTIC, STRAIN, T1)         // opening
	WITH(COMMITTED_1, GREATER, T1, T2) // widest opening
	STORE(T2, TRIAL_1)
	AT_MOST(ZERO, T1, CLOSED)
	WITH(OPEN_STRAIN, BELOW, T2, T3)
	UNLESS(T3, CLOSED, T3)             // carries tension
	EITHER(T3, CLOSED, T4)
	IF_NONE(T4, open)
	CLEAR(STRESS)
	CLEAR(TANGENT)
	IF_NONE(T3, compression)

	// Tension: the secant to the widest opening, or the modulus before cracking.
	LINE(0)
	LINE(1)
	LINE(2)
	OVER(T2, STRESS, STRESS)
	BELOW(T2, T1, T4)
	TAKE(STRESS, T4, TANGENT)
	WITH(CRACK_STRAIN, AT_MOST, T2, T4)
	WITH(MODULUS, TAKE, T4, STRESS)
	WITH(MODULUS, TAKE, T4, TANGENT)
	TIMES(T1, STRESS, STRESS)
	WHERE(STRESS, T3, STRESS)
	WHERE(TANGENT, T3, TANGENT)

compression:
	IF_NONE(CLOSED, done)
	WITH(MODULUS, TIMES, T1, T1)
	TAKE(T1, CLOSED, STRESS)
	WITH(MODULUS, TAKE, CLOSED, TANGENT)

	// The rising branch of the envelope: stress in T4, slope in T5.
	MINUS(STRAIN, ZERO, T1) // shortening
	WITH(PER_PEAK_STRAIN, TIMES, T1, T2)
	LOAD(ONE, T4)
	COPY(T4, T3)
	WITH(SHAPE_LESS_2, ADD_PRODUCT, T2, T3)
	OVER(T3, T4, T3)
	LOAD(SHAPE, T4)
	MINUS(T2, T4, T4)
	MINUS(T2, T4, T5)
	WITH(STRENGTH, TIMES, T4, T4)
	TIMES(T2, T4, T4)
	TIMES(T3, T4, T4)
	WITH(STRENGTH, TIMES, T5, T5)
	WITH(SHAPE_LESS_2, SUB_PRODUCT, T4, T5)
	WITH(PER_PEAK_STRAIN, TIMES, T3, T3)
	TIMES(T3, T5, T5)

	// The falling and the level branch.
	WITH(PEAK_STRAIN, BELOW, T1, T2)
	UNLESS(CLOSED, T2, T2)
	IF_NONE(T2, envelope)
	WITH(CRUSHING_STRAIN, LESSER, T1, T2)
	WITH(PEAK_STRAIN, MINUS, T2, T2)
	WITH(CRUSH_SLOPE, TIMES, T2, T2)
	WITH(STRENGTH, PLUS, T2, T2)
	WITH(CRUSHING_STRAIN, BELOW, T1, T3)
	WITH(CRUSH_SLOPE, WHERE, T3, T3)
	WITH(PEAK_STRAIN, BELOW, T1, T1)
	OTHERWISE(T2, T1, T4)
	OTHERWISE(T3, T1, T5)

envelope:
	// Closed fibres whose elastic stress passes the envelope return to it.
	MINUS(T4, ZERO, T2)
	AT_MOST(T2, STRESS, T1)
	WHERE(T1, CLOSED, T1)
	TAKE(T2, T1, STRESS)
	TAKE(T5, T1, TANGENT)
	WITH(COMPLIANCE, ADD_PRODUCT, T4, STRAIN)
	TAKE(STRAIN, T1, PLASTIC)

done:
	SUM

open:
	STORE(PLASTIC, TRIAL_0)
	NEXT_FIBRES(concrete)
	PASS_SECOND_ENTRY
	JMP leave

steel:
	FIBRE_STRAINS
	LOAD(COMMITTED_0, PLASTIC)
	MINUS(PLASTIC, STRAIN, T1)
	WITH(MODULUS, TIMES, T1, T1) // elastic stress
	WITH(HARDENING, TIMES, STRAIN, T2)
	WITH(REACH, PLUS, T2, T3)
	WITH(REACH, MINUS, T2, T2)
	LESSER(T3, T1, STRESS)
	GREATER(T2, STRESS, STRESS)
	EQUALS(T1, STRESS, T2)       // still elastic
	LOAD(HARDENING, TANGENT)
	WITH(MODULUS, TAKE, T2, TANGENT)
	WITH(COMPLIANCE, SUB_PRODUCT, STRESS, STRAIN)
	OTHERWISE(STRAIN, T2, PLASTIC)
	STORE(PLASTIC, TRIAL_0)
	SUM
	NEXT_FIBRES(steel)

leave:
	NEXT_PATCH(patch)
	RESULTS
	RET
