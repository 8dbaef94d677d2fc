//go:build !purego

#include "textflag.h"

// func prefetch(address uintptr, bytes int)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ address+0(FP), SI
	MOVQ bytes+8(FP), CX

line:
	PREFETCHT0 (SI)
	ADDQ       $64, SI
	SUBQ       $64, CX
	JG         line
	RET
