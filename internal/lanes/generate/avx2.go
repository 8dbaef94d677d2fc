package main

import (
	"fmt"
	"strings"
)

// avx2 takes four lanes at a time, and so runs a kernel's body twice. R14 counts, and Y15 is scratch.
type avx2 struct{}

func (avx2) registers() int { return 15 }

func (avx2) base(i int) string { return strings.Fields("R12 R13 AX BX CX DX SI DI R8 R9 R10 R11")[i] }

func (t avx2) at(a address, beyond int) string {
	return fmt.Sprintf("%d(%s)", a.offset+beyond, t.base(a.base))
}

func (t avx2) enter(k kernel, spillBytes int) string {
	text := fmt.Sprintf("TEXT ·%sInLanes(SB), 0, $%d-%d", k.name, spillBytes+vectorBytes, 8*len(k.parameters))
	for i, p := range k.parameters {
		text += fmt.Sprintf("\n\tMOVQ %s+%d(FP), %s", p.name, 8*i, t.base(parametersBase+i))
	}
	return text + "\n\tLEAQ constants<>(SB), R12; LEAQ 63(SP), R13; ANDQ $-64, R13"
}

func (avx2) begin() string { return "narrow: MOVQ $2, R14\n\npart:" }

func (t avx2) leave(k kernel) (text string) {
	for i, p := range k.parameters {
		text += fmt.Sprintf("ADDQ $%d, %s; ", p.bytes(4), t.base(parametersBase+i))
	}
	return text + "DECQ R14; JNZ part\n\tVZEROUPPER\n\tRET"
}

func (t avx2) read(from address, to int) string {
	return fmt.Sprintf("VMOVUPD %s, Y%d", t.at(from, 0), to)
}

func (t avx2) write(from int, to address) string {
	return fmt.Sprintf("VMOVUPD Y%d, %s", from, t.at(to, 0))
}

func (t avx2) gather(from address, stride, to int) string {
	return fmt.Sprintf("VMOVSD %[2]s, X%[1]d; VMOVHPD %[3]s, X%[1]d, X%[1]d; VMOVSD %[4]s, X15; VMOVHPD %[5]s, X15, X15; "+
		"VINSERTF128 $1, X15, Y%[1]d, Y%[1]d", to, t.at(from, 0), t.at(from, stride), t.at(from, 2*stride), t.at(from, 3*stride))
}

func (t avx2) scatter(from int, to address, stride int) string {
	return fmt.Sprintf("VMOVSD X%[1]d, %[2]s; VMOVHPD X%[1]d, %[3]s; VEXTRACTF128 $1, Y%[1]d, X15; VMOVSD X15, %[4]s; VMOVHPD X15, %[5]s",
		from, t.at(to, 0), t.at(to, stride), t.at(to, 2*stride), t.at(to, 3*stride))
}

func (avx2) mnemonic(o operation) string {
	return map[operation]string{
		add: "VADDPD", subtract: "VSUBPD", multiply: "VMULPD", divide: "VDIVPD", greater: "VMAXPD", lesser: "VMINPD",
		below: "VCMPPD $1,", atMost: "VCMPPD $2,", equal: "VCMPPD $0,", and: "VANDPD", andNot: "VANDNPD", or: "VORPD", xor: "VXORPD",
	}[o]
}

func (t avx2) compute(o operation, operands []int, to int) string {
	switch o {
	case root:
		return fmt.Sprintf("VSQRTPD Y%d, Y%d", operands[0], to)
	case choose:
		return fmt.Sprintf("VBLENDVPD Y%d, Y%d, Y%d, Y%d", operands[0], operands[1], operands[2], to)
	}
	return fmt.Sprintf("%s Y%d, Y%d, Y%d", t.mnemonic(o), operands[1], operands[0], to)
}

func (t avx2) computeWith(o operation, first int, second address, to int) string {
	return fmt.Sprintf("%s %s, Y%d, Y%d", t.mnemonic(o), t.at(second, 0), first, to)
}
