package main

import "fmt"

// neon takes two lanes at a time, and so runs a kernel's body four times. Base i is Ri, R15 counts, and V31 is scratch.
type neon struct{}

const neonScratch = 31

func (neon) registers() int { return neonScratch }

func (neon) at(a address, beyond int) string { return fmt.Sprintf("%d(R%d)", a.offset+beyond, a.base) }

func (neon) enter(k kernel, spillBytes int) string {
	text := fmt.Sprintf("TEXT ·%sInLanes(SB), 0, $%d-%d", k.name, spillBytes+vectorBytes, 8*len(k.parameters))
	for i, p := range k.parameters {
		text += fmt.Sprintf("\n\tMOVD %s+%d(FP), R%d", p.name, 8*i, parametersBase+i)
	}
	return text + "\n\tMOVD $constants<>(SB), R0; ADD $16, RSP, R1"
}

func (neon) begin() string { return "MOVD $4, R15\n\npart:" }

func (neon) leave(k kernel) (text string) {
	for i, p := range k.parameters {
		text += fmt.Sprintf("ADD $%d, R%d; ", p.bytes(2), parametersBase+i)
	}
	return text + "SUBS $1, R15; BNE part\n\tRET"
}

func (t neon) read(from address, to int) string {
	return fmt.Sprintf("FMOVQ %s, F%d", t.at(from, 0), to)
}

func (t neon) write(from int, to address) string {
	return fmt.Sprintf("FMOVQ F%d, %s", from, t.at(to, 0))
}

func (t neon) gather(from address, stride, to int) string {
	return fmt.Sprintf("FMOVD %[2]s, F%[1]d; FMOVD %[3]s, F31; VMOV V31.D[0], V%[1]d.D[1]", to, t.at(from, 0), t.at(from, stride))
}

func (t neon) scatter(from int, to address, stride int) string {
	return fmt.Sprintf("FMOVD F%[1]d, %[2]s; VMOV V%[1]d.D[1], V31.D[0]; FMOVD F31, %[3]s", from, t.at(to, 0), t.at(to, stride))
}

// compute encodes its instructions, since Go's assembler lacks most of them.
func (neon) compute(o operation, operands []int, to int) string {
	switch o {
	case root:
		return fmt.Sprintf("WORD $%#x // FSQRT", 0x6ee1f800|operands[0]<<5|to)
	case choose:
		return fmt.Sprintf("VMOV V%d.B16, V31.B16; VBSL V%d.B16, V%d.B16, V31.B16; VMOV V31.B16, V%d.B16",
			operands[0], operands[2], operands[1], to)
	}
	instruction := map[operation]struct {
		name     string
		code     int
		reversed bool
	}{
		add: {"FADD", 0x4e60d400, false}, subtract: {"FSUB", 0x4ee0d400, false},
		multiply: {"FMUL", 0x6e60dc00, false}, divide: {"FDIV", 0x6e60fc00, false},
		greater: {"FMAXNM", 0x4e60c400, false}, lesser: {"FMINNM", 0x4ee0c400, false},
		below: {"FCMGT", 0x6ee0e400, true}, atMost: {"FCMGE", 0x6e60e400, true}, equal: {"FCMEQ", 0x4e60e400, false},
		and: {"AND", 0x4e201c00, false}, andNot: {"BIC", 0x4e601c00, true}, or: {"ORR", 0x4ea01c00, false}, xor: {"EOR", 0x6e201c00, false},
	}[o]
	first, second := operands[0], operands[1]
	if instruction.reversed {
		first, second = second, first
	}
	return fmt.Sprintf("WORD $%#x // %s", instruction.code|second<<16|first<<5|to, instruction.name)
}

func (t neon) computeWith(o operation, first int, second address, to int) string {
	return t.read(second, neonScratch) + "; " + t.compute(o, []int{first, neonScratch}, to)
}
