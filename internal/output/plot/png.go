package plot

import (
	"image"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 300

// PNG writes the figure at 300 dots per inch.
func (f *Figure) PNG(w io.Writer) error {
	s, err := f.layOut()
	if err != nil {
		return err
	}
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(s.width), vg.Length(s.height)), vgimg.UseDPI(dotsPerInch))
	runs := s.typeset()
	for _, p := range s.paths {
		s.pngPath(canvas, p)
	}
	canvas.SetColor(Grey(0))
	for i, l := range s.labels {
		canvas.Push()
		canvas.Translate(s.fromBottom(l.at))
		if l.upward {
			canvas.Rotate(math.Pi / 2)
		}
		for _, r := range runs[i] {
			canvas.FillString(s.typeface.face(r.Run, l.size), point{r.at.x - l.at.x, l.at.y - r.at.y}.vg(), r.Text)
		}
		canvas.Pop()
	}
	picture, _ := canvas.Image().(*image.RGBA) // vgimg makes no other kind
	return encodePNG(w, picture)
}

func (s *sheet) fromBottom(p point) vg.Point { return point{p.x, s.height - p.y}.vg() }

func (s *sheet) pngPath(canvas vg.Canvas, p path) {
	var outline vg.Path
	for _, line := range p.lines {
		for i, at := range line {
			switch {
			case p.radius > 0:
				outline.Move(s.fromBottom(point{at.x + p.radius, at.y}))
				outline.Arc(s.fromBottom(at), vg.Length(p.radius), 0, 2*math.Pi)
			case i == 0:
				outline.Move(s.fromBottom(at))
			default:
				outline.Line(s.fromBottom(at))
			}
		}
		if p.closed {
			outline.Close()
		}
	}
	if p.fill.A != 0 {
		canvas.SetColor(p.fill)
		canvas.Fill(outline)
	}
	if p.stroke.A != 0 {
		var dashes []vg.Length
		for _, length := range p.dash {
			dashes = append(dashes, vg.Length(length))
		}
		canvas.SetColor(p.stroke)
		canvas.SetLineWidth(vg.Length(p.width))
		canvas.SetLineDash(dashes, 0)
		canvas.Stroke(outline)
	}
}
