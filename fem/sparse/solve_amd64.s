//go:build !purego

#include "textflag.h"
#include "solve_amd64.h"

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
