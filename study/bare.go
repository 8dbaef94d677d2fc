package study

import (
	"context"
	"encoding/json"
	"sync"

	"bspfem/internal/merit"
	"bspfem/specimen"
)

// bareBeams remembers the strengths of bare beams, which most cases of a study share.
type bareBeams struct {
	mutex     sync.Mutex
	strengths map[string]func() float64
}

// mostBareBeams keeps the memory flat where every case has its own.
const mostBareBeams = 1000

func (b *bareBeams) strength(ctx context.Context, c *specimen.Case) float64 {
	text, _ := json.Marshal(merit.Stripped(c)) // a resolved case always has a JSON form
	key := digest(string(text))
	b.mutex.Lock()
	strength := b.strengths[key]
	if strength == nil {
		if b.strengths == nil || len(b.strengths) == mostBareBeams {
			b.strengths = map[string]func() float64{}
		}
		strength = sync.OnceValue(func() float64 { return merit.BareStrength(ctx, merit.Bare(c)) })
		b.strengths[key] = strength
	}
	b.mutex.Unlock()
	return strength()
}
