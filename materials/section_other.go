//go:build !(amd64 || arm64) || purego

package materials

type vectorPatch struct{}

func (p *patch) vectorise() {}

func (*vectorPatch) integrate(*SectionPair, *float64, *float64) {}
