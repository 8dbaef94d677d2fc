//go:build !(amd64 || arm64) || purego

package materials

type vectorPatch struct{ next *vectorPatch }

func (p *patch) vectorise() *vectorPatch { return nil }

func (*vectorPatch) integrate(*SectionPair, *float64, *float64) {}
