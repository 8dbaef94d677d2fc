package plot

import (
	"image"
	"image/color"
	"image/draw"
	"io"
	"math"
	"slices"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 300

func dots(points float64) float64 { return vg.Length(points).Dots(dotsPerInch) }

// pictures lets one figure use the megabytes of another.
var pictures = sync.Pool{New: func() any { return new(image.RGBA) }}

// PNG writes the figure at 300 dots per inch.
func (f *Figure) PNG(w io.Writer) error {
	s, err := f.layOut()
	if err != nil {
		return err
	}
	width, height := int(dots(s.width)+0.5), int(dots(s.height)+0.5)
	picture := pictures.Get().(*image.RGBA)
	defer pictures.Put(picture)
	picture.Rect, picture.Stride = image.Rect(0, 0, width, height), 4*width
	picture.Pix = slices.Grow(picture.Pix[:0], 4*width*height)[:4*width*height]
	// Without a context, vgimg draws on a copy. It paints the picture white.
	context := gg.NewContextForRGBA(picture)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(picture, context), vgimg.UseDPI(dotsPerInch))
	runs := s.typeset()
	for _, p := range s.paths {
		if context.SetLineJoinRound(); p.radius > 0 {
			context.SetLineJoinBevel() // a circle has no corner to round
		}
		s.pngPath(canvas, p)
	}
	for i, l := range s.labels {
		s.pngLabel(picture, l, runs[i])
	}
	return encodePNG(w, picture)
}

// pngLabel draws the letters straight on the picture, where vgimg would resample each.
func (s *sheet) pngLabel(picture *image.RGBA, l label, runs []placedRun) {
	var target draw.Image = picture
	origin := l.at
	if l.upward {
		target, origin = turned{picture}, point{-l.at.y, l.at.x}
	}
	place := func(points float64) fixed.Int26_6 { return fixed.Int26_6(math.Round(64 * dots(points))) }
	for _, r := range runs {
		face := s.typeface.face(r.Run, l.size)
		start := fixed.Point26_6{X: place(origin.x + r.at.x - l.at.x), Y: place(origin.y + r.at.y - l.at.y)}
		(&font.Drawer{Dst: target, Src: image.Black, Face: face.FontFace(dotsPerInch), Dot: start}).DrawString(r.Text)
	}
}

// turned is a picture turned clockwise about its origin, so that what is drawn level on it runs upward.
type turned struct{ picture *image.RGBA }

func (t turned) ColorModel() color.Model     { return color.RGBAModel }
func (t turned) At(x, y int) color.Color     { return t.picture.At(y, -1-x) }
func (t turned) Set(x, y int, c color.Color) { t.picture.Set(y, -1-x, c) }

func (t turned) Bounds() image.Rectangle {
	return image.Rect(-t.picture.Rect.Dy(), 0, 0, t.picture.Rect.Dx())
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
