package main

import (
	"fmt"
	"strings"
)

// avx512 takes all lanes at once. A mask is kept in a vector, as on the other units. Z31 and K1 are scratch.
type avx512 struct{ avx2 }

func (avx512) registers() int { return 31 }

func (avx512) begin() string { return "CMPB bspfem∕internal∕lanes·Wide(SB), $0; JEQ narrow" }

func (avx512) leave(kernel) string { return "VZEROUPPER\n\tRET" }

func (t avx512) read(from address, to int) string {
	return fmt.Sprintf("VMOVUPD %s, Z%d", t.at(from, 0), to)
}

func (t avx512) write(from int, to address) string {
	return fmt.Sprintf("VMOVUPD Z%d, %s", from, t.at(to, 0))
}

func (t avx512) gather(from address, stride, to int) string {
	pair := func(i, register int) string {
		return fmt.Sprintf("VMOVSD %[2]s, X%[1]d; VMOVHPD %[3]s, X%[1]d, X%[1]d", register, t.at(from, 2*i*stride), t.at(from, (2*i+1)*stride))
	}
	text := pair(0, to)
	for i := 1; i < 4; i++ {
		text += fmt.Sprintf("; %s; VINSERTF64X2 $%d, X31, Z%[3]d, Z%[3]d", pair(i, 31), i, to)
	}
	return text
}

func (t avx512) scatter(from int, to address, stride int) string {
	pair := func(i, register int) string {
		return fmt.Sprintf("VMOVSD X%[1]d, %[2]s; VMOVHPD X%[1]d, %[3]s", register, t.at(to, 2*i*stride), t.at(to, (2*i+1)*stride))
	}
	text := pair(0, from)
	for i := 1; i < 4; i++ {
		text += fmt.Sprintf("; VEXTRACTF64X2 $%d, Z%d, X31; %s", i, from, pair(i, 31))
	}
	return text
}

func (t avx512) compute(o operation, operands []int, to int) string {
	switch o {
	case root:
		return fmt.Sprintf("VSQRTPD Z%d, Z%d", operands[0], to)
	case choose:
		return fmt.Sprintf("VPMOVQ2M Z%d, K1; VBLENDMPD Z%d, Z%d, K1, Z%d", operands[0], operands[1], operands[2], to)
	}
	return t.binary(o, operands[0], fmt.Sprint("Z", operands[1]), to)
}

func (t avx512) computeWith(o operation, first int, second address, to int) string {
	return t.binary(o, first, t.at(second, 0), to)
}

func (t avx512) binary(o operation, first int, second string, to int) string {
	if name := t.mnemonic(o); strings.HasPrefix(name, "VCMPPD") {
		return fmt.Sprintf("%s %s, Z%d, K1; VPMOVM2Q K1, Z%d", name, second, first, to)
	}
	return fmt.Sprintf("%s %s, Z%d, Z%d", t.mnemonic(o), second, first, to)
}
